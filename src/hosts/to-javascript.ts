import { type CodeWithMap, type StripOptions, stripTypes } from '../analyze/strip-types.js'
import type { Driver } from '../compiler/driver.js'
import { resolveFrom } from '../compiler/options.js'
import { toPosix } from '../support/files.js'
import { outputOrThrow } from './report.js'
import { INLINE_HELPERS } from './shared-helpers.js'
import { type CompilerOptions, compilerOptionsFor } from './tsconfig.js'

// For the hosts that have no TypeScript step after ours.

export interface JavaScript {
  readonly code: string
  readonly map: string
}

export async function compilerOptionsIn(driver: Driver, file: string): Promise<CompilerOptions> {
  const { options, root } = await driver.setup()
  return compilerOptionsFor(toPosix(file), options.tsconfig && resolveFrom(root, options.tsconfig))
}

export async function toJavaScript(
  driver: Driver,
  input: CodeWithMap,
  file: string,
  options: StripOptions,
): Promise<JavaScript> {
  return stripTypes(input, file, await compilerOptionsIn(driver, file), options)
}

/** Replaces the module's calls, if it has any, and strips its types. */
export async function compileToJavaScript(
  driver: Driver,
  code: string,
  file: string,
  options: StripOptions,
): Promise<JavaScript> {
  const compiled = await driver.compile(code, file, INLINE_HELPERS)
  return toJavaScript(driver, compiled ? outputOrThrow(compiled) : { code }, file, options)
}
