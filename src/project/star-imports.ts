const STAR_IMPORT = /^import \* as ([\w$]+) from ('[^'\n]*'|"[^"\n]*")/gm
const CALLED = /(?<![\w$.])[\w$]+(?=\()/g

/**
 * Without `esModuleInterop`, `import * as moment from 'moment'` can be called. TypeScript 7 has no such mode, so it is
 * shown `import moment=require('moment')`, which means the same. Every offset stays as it is.
 */
export function withCallableStarImports(text: string): string {
  let called: Set<string> | undefined
  return text.replace(STAR_IMPORT, (whole, name: string, specifier: string) =>
    (called ??= new Set(text.match(CALLED))).has(name)
      ? `import ${name}=require(${specifier})`.padEnd(whole.length)
      : whole,
  )
}
