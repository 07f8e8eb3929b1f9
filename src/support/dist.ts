import { fileURLToPath } from 'node:url'
import { toPosix } from './files.js'

/**
 * A file of the built package. The build moves code between files, so none can find another by its own place.
 * The path starts at the package's root, so that it also holds when a test imports the source.
 */
export function distUrl(path: string): URL {
  return new URL(`../../dist/${path}`, import.meta.url)
}

/** Our own declarations, so that a config is typed however the package was installed. */
export const API_FOLDER = toPosix(fileURLToPath(distUrl('api/')))
