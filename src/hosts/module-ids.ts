export const TYPESCRIPT_FILE = /\.(?:[cm]?ts|tsx)$/

export const COMPONENT_FILE = /\.(?:vue|svelte)$/

/** What a bundler may hand over, with or without a query. */
export const SOURCE_ID = /^[^?]*\.(?:[cm]?ts|tsx|vue|svelte)(?:\?|$)/

/** A file taken as text or as an address, or one block of a component, which is compiled as a whole. */
export const PARTIAL_ID = /[?&](?:raw|url|vue|svelte)(?:[&=]|$)/

export function withoutQuery(id: string): string {
  return id.replace(/\?.*$/s, '')
}
