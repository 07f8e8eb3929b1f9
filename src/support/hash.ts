import { createHash } from 'node:crypto'

/** A short digest that is safe in a file name. */
export function hashOf(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32)
}
