import { dirname } from 'node:path'
import type * as ts from 'typescript-6'
import type { PluginOptions } from '../../api/plugin-options.js'
import { compileError } from '../../compiler/errors.js'
import { remember } from '../../support/collections.js'
import type { TransformerFactory } from './api.js'
import { Build, isBuilderInput } from './builder.js'
import { changesOf } from './changes.js'
import { compileModules, type Outcome, type Project } from './compile.js'
import { Graft } from './graft.js'
import { errorsOf, printWarning, printWarnings } from './report.js'
import { type TypeScript, typeScriptOf } from './typescript.js'

/** What ts-patch passes after the options. */
export interface PatchExtras {
  readonly ts: TypeScript
  /** `tsc` for the command line, and `typescript` under a tool such as ts-node. */
  readonly library: string
  readonly addDiagnostic: (diagnostic: ts.Diagnostic) => unknown
}

interface Settings {
  readonly options: PluginOptions
  /** Default: the folder of the program's tsconfig. */
  readonly root?: string
}

type Factory = ts.TransformerFactory<ts.SourceFile>
/** Gives nothing for a module that stays as it is. */
type Compile = (file: ts.SourceFile, ts: TypeScript, options: ts.CompilerOptions) => Outcome['output']

/** Nest and ts-patch ask again for each emit of a program. */
const builderFactories = new WeakMap<object, Factory>()
/** Our transformers, also those of earlier programs, which a watch may hand back. */
const ours = new WeakSet<object>()
const grafts = new WeakMap<ts.TransformationContext, Map<ts.SourceFile, Graft | undefined>>()
/** A module is changed once, also where both Nest and ts-patch have the plugin. */
const applied = new WeakSet<Graft>()

export function createTransformer(
  given: object | undefined,
  settings: Settings,
  extras?: PatchExtras,
): TransformerFactory {
  const program = given as ts.Program | undefined
  const { configFilePath, watch } = program?.getCompilerOptions() ?? {}
  const root = settings.root ?? (typeof configFilePath === 'string' ? dirname(configFilePath) : process.cwd())
  const isWatching = watch === true || process.argv.some((each) => each === '--watch' || each === '-w')
  const project = { options: settings.options, root, staysOpen: isWatching || !isBuilderInput(program) }
  if (!isBuilderInput(given)) {
    const warns = isWatching && settings.root !== undefined
    return stepsOf(compileAlone(project, warns, extras), extras).apply as TransformerFactory
  }

  return remember(builderFactories, given, () => {
    const [first] = given.getSourceFiles()
    if (!first) return () => (file) => file
    const build = new Build(extras?.ts ?? typeScriptOf(first), given, project)
    const { addImports, apply } = stepsOf((file) => build.emitting(file), extras)
    // Aliases in the added imports have to be rewritten, and other plugins expect the nodes that the user wrote.
    build.attach(given, (transformers) => {
      // ts-patch adds the plugins further in.
      if (extras) return transformers ?? {}
      const others = transformers?.before?.filter((each) => !ours.has(each))
      return others && { ...transformers, before: [addImports, ...others, apply] }
    })
    ours.add(apply)
    return apply
  }) as TransformerFactory
}

/** For a host that emits one module at a time, or all of them once. */
function compileAlone(project: Project, warns: boolean, extras: PatchExtras | undefined): Compile {
  return (file, ts, options) => {
    const outcomes = compileModules(ts, project, [file], options)
    const outcome = outcomes.get(file)
    if (outcome && warns) warnOfWebpackWatch()
    printWarnings(outcomes)
    if (!outcome || outcome.output) return outcome?.output
    // ts-node and ts-loader drop the diagnostics of an emit.
    if (extras?.library !== 'tsc') throw compileError({ ...outcome, watchFiles: [], mappers: [] })
    for (const error of errorsOf(outcomes)) extras.addDiagnostic(error)
    return undefined
  }
}

let hasWarned = false

function warnOfWebpackWatch(): void {
  if (!hasWarned)
    printWarning(
      "Under Nest's webpack builder, mapwright/nest misses changes to types while it watches. Add mapwright/webpack to webpack.config.js.",
    )
  hasWarned = true
}

function stepsOf(compile: Compile, extras: PatchExtras | undefined): { addImports: Factory; apply: Factory } {
  const graftOf = (context: ts.TransformationContext, file: ts.SourceFile): Graft | undefined => {
    const ts = extras?.ts ?? typeScriptOf(file)
    const original = ts.getOriginalNode(file) as ts.SourceFile
    const known = remember(grafts, context, () => new Map<ts.SourceFile, Graft | undefined>())
    if (known.has(original)) return known.get(original)
    const output = compile(original, ts, context.getCompilerOptions())
    if (output && original.languageVersion < ts.ScriptTarget.ES2015)
      throw new Error(`Mapwright's transformer needs a "target" of ES2015 or later in the tsconfig.`)
    const graft = output && new Graft(ts, context, original, changesOf(ts, original, output))
    known.set(original, graft)
    return graft
  }
  return {
    addImports: (context) => (file) => graftOf(context, file)?.addImports(file) ?? file,
    apply: (context) => (file) => {
      const graft = graftOf(context, file)
      if (!graft || applied.has(graft)) return file
      applied.add(graft)
      return graft.apply(file)
    },
  }
}
