import { JsxEmit, ModuleKind, ScriptTarget } from 'typescript/async'
import type { Options } from '../project-options.js'

export type Format = 'module' | 'commonjs'

/** What the host can run. */
export interface Output {
  readonly format: Format
  /** The host has no `import()` in CommonJS, so that has to become `require`. */
  readonly lacksDynamicImport?: boolean
  /** TypeScript's own helpers come from tslib, and are not written into the module. */
  readonly importsHelpers?: boolean
}

/** A tsconfig's options as they are written, and the major version of the TypeScript that they are written for. */
export interface Settings {
  readonly written: Options
  readonly version: number
}

/** The other options that change what a module does when it runs. */
const PASSED_ON = [
  'alwaysStrict',
  'emitDecoratorMetadata',
  'experimentalDecorators',
  'jsxFactory',
  'jsxFragmentFactory',
  'jsxImportSource',
  'moduleDetection',
  'reactNamespace',
  'strict',
  'strictNullChecks',
]

/** The newest syntax that every supported Node runs. */
const NEWEST_TARGET = ScriptTarget.ES2022

const followsNode = (module: ModuleKind): boolean => module >= ModuleKind.Node16 && module <= ModuleKind.NodeNext

function moduleKindOf({ written, version }: Settings): ModuleKind {
  const isEs5 = ((written.target as ScriptTarget | undefined) ?? 0) < ScriptTarget.ES2015
  return (written.module as ModuleKind | undefined) ?? (version < 6 && isEs5 ? ModuleKind.CommonJS : ModuleKind.ESNext)
}

/** Whether `tsc` writes CommonJS for a `.ts` file in a package that has no `type`. */
export function emitsCommonJs(settings: Settings): boolean {
  const module = moduleKindOf(settings)
  return module === ModuleKind.CommonJS || followsNode(module)
}

/** The arguments with which `transpileModule` gives what `tsc` would, as far as the host can run that. */
export function emitOptionsFor(
  file: string,
  settings: Settings,
  { format, lacksDynamicImport, importsHelpers }: Output,
): { fileName: string; compilerOptions: Options } {
  const { written, version } = settings
  const module = moduleKindOf(settings)
  const extension = /\.[jt]sx$/.test(file) ? 'tsx' : /\.[cm]?js$/.test(file) ? 'js' : 'ts'
  // Node's module kinds keep `import()` in CommonJS, and allow `import x = require()` in an ES module.
  const isNodeKind = followsNode(module) && (format === 'module' ? extension === 'ts' : !lacksDynamicImport)
  const plainKind = format === 'module' ? ModuleKind.ESNext : ModuleKind.CommonJS
  const target = written.target as ScriptTarget | undefined
  const hasClassFields = target === undefined ? version >= 6 || followsNode(module) : target >= ScriptTarget.ES2022
  const jsx = written.jsx as JsxEmit | undefined
  const leavesJsx = jsx === undefined || jsx === JsxEmit.Preserve || jsx === JsxEmit.ReactNative
  return {
    // An extension such as `.mts` overrules `module`, so only the one that gives the wanted format is used.
    fileName: `module.${isNodeKind && format === 'module' ? 'mts' : extension}`,
    compilerOptions: {
      ...Object.fromEntries(PASSED_ON.filter((name) => name in written).map((name) => [name, written[name]])),
      module: isNodeKind ? module : plainKind,
      // Generated code iterates over any iterable, which the ES5 form of `for…of` cannot.
      target: Math.max(ScriptTarget.ES2015, Math.min(target ?? NEWEST_TARGET, NEWEST_TARGET)),
      useDefineForClassFields: written.useDefineForClassFields ?? hasClassFields,
      // A project of ES modules expects default imports to work, also where a host runs it as CommonJS.
      esModuleInterop: written.esModuleInterop ?? (version >= 6 || module !== ModuleKind.CommonJS),
      ...(format === 'module' && written.verbatimModuleSyntax === true && { verbatimModuleSyntax: true }),
      ...(extension !== 'ts' && { jsx: leavesJsx ? JsxEmit.ReactJSX : jsx }),
      importHelpers: importsHelpers ?? false,
      sourceMap: true,
    },
  }
}
