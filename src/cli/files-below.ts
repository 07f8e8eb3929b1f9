import { type Dirent, readdirSync } from 'node:fs'
import { joinPath } from '../support/files.js'

/** Leaves out `node_modules` and names that start with a dot, and follows no link to a folder. */
export function filesBelow(folder: string): string[] {
  return entriesOf(folder).flatMap((entry) => {
    const path = joinPath(folder, entry.name)
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return []
    return entry.isDirectory() ? filesBelow(path) : [path]
  })
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch {
    // Another tool may have removed the folder just now, or it may be another user's, such as a database's volume.
    return []
  }
}
