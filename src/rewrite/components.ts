import { componentScripts } from '../analyze/script-blocks.js'
import { isFile, readText } from '../support/files.js'
import type { Span } from '../support/place.js'
import type { VirtualFiles } from '../project/freshness/disk.js'

/** A module as the checker sees it. */
export interface Script {
  readonly file: string
  readonly text: string
  /** A component's script blocks. */
  readonly blocks?: readonly Span[]
}

/** The scripts of `X.vue` are the file `X.vue.ts`, which is where the checker looks for an import of it. */
export function scriptOf(file: string, text: string): Script {
  if (!/\.(?:vue|svelte)$/.test(file)) return { file, text }
  const { extension, ...script } = componentScripts(text)
  // Svelte gives that name a meaning of its own.
  const isTaken = isFile(`${file}.${extension}`)
  return { ...script, file: `${file}${isTaken ? '.script' : ''}.${extension}` }
}

export const COMPONENT_SCRIPTS: VirtualFiles = {
  realFileOf(file) {
    const component = /^(.*\.(?:vue|svelte))\.ts$/.exec(file)?.[1]
    return component && !isFile(file) && isFile(component) ? component : file
  },
  textOf(file) {
    const realFile = this.realFileOf(file)
    const text = readText(realFile)
    return realFile === file || text === undefined ? text : componentScripts(text).text
  },
}
