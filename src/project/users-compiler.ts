import { createRequire } from 'node:module'
import { nearestFile, readText, toPosix } from '../support/files.js'
import { IS_PLUG_N_PLAY } from '../support/plug-n-play.js'

/** The manifest of the TypeScript that a project has installed. */
export function findUsersCompiler(folder: string): string | undefined {
  if (!IS_PLUG_N_PLAY) return nearestFile(folder, 'node_modules/typescript/package.json')
  try {
    return toPosix(createRequire(`${folder}/`).resolve('typescript/package.json'))
  } catch {
    return undefined
  }
}

/** A project without TypeScript counts as having the checker's version. */
export function majorVersionOf(manifest: string | undefined): number {
  return Number(/"version":\s*"(\d+)/.exec((manifest && readText(manifest)) ?? '')?.[1] ?? 7)
}
