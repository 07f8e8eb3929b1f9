import { fileURLToPath } from 'node:url'
import { Driver } from '../../dist/compiler/driver.js'
import { describeTree } from '../../dist/compiler/describe.js'
import type { CallOutcome } from '../../dist/compiler/compile-calls.js'
import type { Compilation, MapperInfo, Problem } from '../protocol.ts'
import { findRefusals } from './refusals.ts'

const FOLDER = fileURLToPath(new URL('.', import.meta.url))
/** The name that the user's text goes by. It is never written. */
const MODULE = `${FOLDER}user-module.ts`

const driver = new Driver({ tsconfig: `${FOLDER}tsconfig.user.json`, cache: false }, FOLDER)

/** Compiles the user's text, and runs none of it. */
export async function compile(text: string): Promise<Compilation> {
  const refusals = findRefusals(text)
  if (refusals.length > 0) return { code: undefined, problems: refusals, mappers: [] }
  const compiled = await driver.compile(text, MODULE, { isTyped: false, needsPlans: true })
  if (!compiled) return { code: text, problems: [], mappers: [] }
  return {
    code: compiled.output?.code,
    problems: compiled.diagnostics.map(toProblem),
    mappers: compiled.mappers.map(toMapperInfo),
  }
}

function toProblem({ severity, code, message, fix, start, end }: Problem): Problem {
  return { severity, code, message, fix, start, end }
}

function toMapperInfo({ call, kind, tree, findings }: CallOutcome): MapperInfo {
  const faults = findings.flatMap(({ subject, severity, code }) =>
    subject ? [{ path: subject.path, severity, code }] : [],
  )
  return { name: call.name, kind, hasContext: call.typeArguments.length > 2, pairs: describeTree(tree), faults }
}
