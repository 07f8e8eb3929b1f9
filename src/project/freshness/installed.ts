import { realpathSync } from 'node:fs'
import { joinPath } from '../../support/files.js'
import type { Scan } from './disk.js'

/** Tools keep their scratch files in such folders. Prisma alone puts a package in one. */
const HIDDEN = /^\.(?!prisma$)/

/**
 * The packages in a `node_modules` folder, each link with its target. An install can change what an import leads to
 * and touch no file that was read: pnpm moves a link and keeps the old folder, and npm nests a second version.
 */
export function installedIn(home: string, scan: Scan): string[] {
  const { folders, links } = scan.list(home)
  return [...folders, ...links].flatMap((name, index) => {
    const path = joinPath(home, name)
    if (HIDDEN.test(name)) return []
    if (name.startsWith('@') && home.endsWith('/node_modules')) return installedIn(path, scan)
    return index < folders.length ? path : `${path} -> ${targetOf(path)}`
  })
}

function targetOf(link: string): string {
  try {
    return realpathSync.native(link)
  } catch {
    return ''
  }
}
