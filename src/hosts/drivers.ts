import { createHash } from 'node:crypto'
import type { PluginOptions } from '../api/plugin-options.js'
import { Driver } from '../compiler/driver.js'
import { remember } from '../support/collections.js'

// A loader or a transformer is a bare function, with no place of its own for a driver.

/** A symbol, so that options which are sent to another process arrive without it. */
const LENT = Symbol.for('mapwright.driver')

const standalone = new Map<string, Driver>()

/** Loader options that carry a plugin's driver. */
export function lendDriver(options: PluginOptions, driver: Driver): PluginOptions {
  return Object.assign({ [LENT]: driver }, options)
}

export function lentDriver(options: PluginOptions): Driver | undefined {
  return (options as { [LENT]?: Driver })[LENT]
}

/** Without a plugin, nothing signals a build's start or end. So any file may have changed, and the sidecar lives until Node exits. */
export function standaloneDriver(options: PluginOptions, root: string): Driver {
  const driver = remember(standalone, `${fingerprintOf(options)} ${root}`, () => new Driver(options, root))
  driver.noteChanges()
  return driver
}

export function fingerprintOf(options: PluginOptions): string {
  const text = JSON.stringify(options, (_, value: unknown) =>
    typeof value === 'function' || value instanceof RegExp ? value.toString() : value,
  )
  return createHash('sha256').update(text).digest('hex').slice(0, 16)
}
