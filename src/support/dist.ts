/** A file of the built package. The build moves code between files, so none can find another by its own place. */
export function distUrl(path: string): URL {
  return new URL(`../${path}`, import.meta.url)
}
