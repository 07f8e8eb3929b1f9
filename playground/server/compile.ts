import { fileURLToPath } from 'node:url'
import { Driver } from '../../dist/compiler/driver.js'
import { describeFully } from '../../dist/compiler/describe.js'
import type { CallOutcome } from '../../dist/compiler/compile-calls.js'
import type { Compiled } from '../../dist/compiler/compiled.js'
import type { Compilation, MapperInfo, Problem } from '../protocol.ts'
import { withInputChecks } from './input-checks.ts'
import { findRefusals } from './refusals.ts'
import { TypeChecker } from './type-checker.ts'
import { typeProblems } from './type-problems.ts'

const FOLDER = fileURLToPath(new URL('.', import.meta.url))
/** The name that the user's text goes by. It is never written. */
const MODULE = `${FOLDER}user-module.ts`
const TSCONFIG = `${FOLDER}tsconfig.user.json`

const driver = new Driver({ tsconfig: TSCONFIG, cache: false }, FOLDER)
const checker = new TypeChecker(MODULE, TSCONFIG)

const compileMappers = (text: string): Promise<Compiled | undefined> =>
  driver.compile(text, MODULE, { isTyped: false, needsPlans: true })

/** Compiles the user's text, and runs none of it. */
export async function compile(text: string): Promise<Compilation> {
  const refusals = findRefusals(text)
  if (refusals.length > 0) return { code: undefined, problems: refusals, mappers: [] }
  const [compiled, typed] = await Promise.all([compileMappers(text), checker.check(text)])
  const own = compiled?.diagnostics.map(toProblem) ?? []
  const problems = [...own, ...typeProblems(typed.errors, text, own)].sort((a, b) => a.start - b.start)
  if (!compiled) return { code: text, problems, mappers: [] }
  const mappers = await Promise.all(compiled.mappers.map(toMapperInfo))
  const code = compiled.output?.code
  if (code === undefined || mappers.length === 0) return { code, problems, mappers }
  const checked = await withInputChecks(text, compiled.mappers, compileMappers)
  return { code, script: await checker.toJavaScript(checked ?? code, typed.options), problems, mappers }
}

function toProblem({ severity, code, message, fix, start, end, suggestions }: Problem): Problem {
  return { severity, code, message, fix, start, end, suggestions }
}

async function toMapperInfo({ call, kind, tree, findings }: CallOutcome): Promise<MapperInfo> {
  const faults = findings.flatMap(({ subject, severity, code }) =>
    subject ? [{ path: subject.path, severity, code }] : [],
  )
  return { name: call.name, kind, hasContext: call.typeArguments.length > 2, pairs: await describeFully(tree), faults }
}
