import type { Finding } from '../diagnostics/diagnostic.js'
import { grouped } from '../diagnostics/grouping.js'
import type { Fault } from '../match/mapping.js'
import { isError, walk } from '../match/walk.js'
import { uniqueBy } from '../support/collections.js'
import { mapAll } from '../support/lazy.js'
import { checkCoverage, checkDeclared } from './fields.js'
import { checkRestrictions } from './restrictions.js'
import { checkUnusedRules } from './unused-rules.js'
import type { Check, Verification } from './verification.js'

const CHECKS: readonly Check[] = [checkRestrictions, checkCoverage, checkDeclared]

/** All that there is to report about a tree. Without an error among it, the tree does what its config says. */
export function verify(verification: Verification): Finding[] {
  const faults = faultsIn(verification)
  // A tree with errors has gaps, which the checks would only report again.
  const checked = faults.some(isError) ? [] : mapAll(CHECKS, (check) => check(verification)).flat()
  const unused = faults.some(isError) || checked.length > 0 ? [] : checkUnusedRules(verification)
  const findings = [...mapAll(faults, (fault) => fault.describe()), ...checked, ...unused]
  return grouped(uniqueBy(findings, ({ code, message, at }) => `${code} ${at.start} ${message}`))
}

/** What matching has found. The warnings about a used mapper are reported where that one stands. */
function faultsIn({ tree, definition }: Verification): Fault[] {
  const faults: Fault[] = []
  for (const { body, scope } of tree.routines.values())
    walk(body, (node) =>
      node.faults?.forEach((fault) => (scope === definition.id || isError(fault)) && faults.push(fault)),
    )
  return faults
}
