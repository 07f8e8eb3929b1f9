// An import that generated code needs can close a circle of imports that the user's own code does not have.
import { posix } from 'node:path'
import type { CallSyntax } from '../analyze/syntax.js'
import { circularImport } from '../diagnostics/config-problems.js'
import type { Problem } from '../diagnostics/diagnostic.js'
import type { Plan } from '../emit/code.js'
import { referencesOf } from '../emit/inspect.js'
import type { EmitOptions } from '../emit/preamble.js'
import { uniqueBy } from '../support/collections.js'
import { isInPackage, isRelative } from '../support/files.js'
import type { ModuleTypes } from '../types/module-types.js'

export interface AddedImports {
  /** The specifiers to `require` at first use. */
  readonly lazyImports: string[]
  readonly problems: Problem[]
}

export async function planImports(
  plan: Plan,
  call: CallSyntax,
  types: ModuleTypes,
  { becomesCommonJs, isTyped }: EmitOptions,
): Promise<AddedImports> {
  const result: AddedImports = { lazyImports: [], problems: [] }
  const references = referencesOf(plan).filter((each) => each.kind === 'import')
  for (const { specifier, file, hint } of uniqueBy(references, (each) => each.specifier)) {
    if (isInPackage(file) || (await types.loads(file))) continue
    const [use] = await types.earlyUsesFrom(file)
    // No tool rewrites an alias or a `.ts` in a `require`, and what `export =` gives has no name in it.
    const isPlain = isRelative(specifier) && !/\.[cm]?tsx?$/.test(specifier)
    const canWait = becomesCommonJs && isPlain && !/^export\s*=/m.test(await types.textOf(file))
    // Imports of types count too, since other mappers turn them into real ones. But typed output may go to a tool
    // that has no `require`, so it keeps each import that is not known to do harm.
    if (canWait && (use || (!isTyped && (await types.isReachedFrom(file))))) result.lazyImports.push(specifier)
    if (!use || (canWait && !(await types.isCalledOnLoad(call)))) continue
    const near = (each: string): string => posix.relative(posix.dirname(types.file), each)
    result.problems.push(circularImport(hint, near(file), near(use.importer), near(use.file)))
  }
  return result
}
