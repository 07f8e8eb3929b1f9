import { transform } from 'sucrase'

/** Turns TypeScript into JavaScript, line for line. Throws on a syntax error. */
export function stripTypes(code: string): string {
  return transform(code, { transforms: ['typescript'], disableESTransforms: true }).code
}
