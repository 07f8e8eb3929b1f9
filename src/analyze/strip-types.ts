import type { JscTarget, Options, ReactConfig } from '@swc/core'
import { loadSwc } from './parse.js'

/** The options of a tsconfig that change what a module does when it runs. */
export interface EmitSettings {
  readonly target?: string
  readonly experimentalDecorators?: boolean
  readonly emitDecoratorMetadata?: boolean
  readonly useDefineForClassFields?: boolean
  readonly verbatimModuleSyntax?: boolean
  readonly jsx?: string
  readonly jsxFactory?: string
  readonly jsxFragmentFactory?: string
  readonly jsxImportSource?: string
}

export interface StripOptions {
  readonly format: 'module' | 'commonjs'
  /** Move `jest.mock` calls above the imports. */
  readonly hoistsMocks?: boolean
}

export interface CodeWithMap {
  readonly code: string
  readonly map?: object
}

/** The newest syntax that every supported Node runs. */
const NEWEST_YEAR = 2022

/** Turns TypeScript into JavaScript, one file at a time. The map leads back through the input's own. */
export function stripTypes(
  input: CodeWithMap,
  file: string,
  settings: EmitSettings,
  { format, hoistsMocks }: StripOptions,
): { code: string; map: string } {
  const year = yearOf(settings.target)
  const transform = {
    legacyDecorator: settings.experimentalDecorators ?? false,
    decoratorMetadata: (settings.experimentalDecorators && settings.emitDecoratorMetadata) ?? false,
    ...(!settings.experimentalDecorators && { decoratorVersion: '2022-03' as const }),
    useDefineForClassFields: settings.useDefineForClassFields ?? year >= 2022,
    verbatimModuleSyntax: format === 'module' && (settings.verbatimModuleSyntax ?? false),
    react: reactOptions(settings),
    hidden: { jest: hoistsMocks ?? false },
  }
  const options: Options = {
    filename: file,
    swcrc: false,
    configFile: false,
    sourceMaps: true,
    inputSourceMap: input.map ? JSON.stringify(input.map) : false,
    module: format === 'module' ? { type: 'es6' } : COMMONJS,
    jsc: {
      parser: { syntax: 'typescript', tsx: /\.[jt]sx$/.test(file), decorators: true },
      target: `es${year}` as JscTarget,
      keepClassNames: year > 2015,
      experimental: { keepImportAttributes: true },
      transform,
    },
  }
  const { code, map } = loadSwc().transformSync(input.code, options)
  return { code, map: map! }
}

/** The annotation lets Node find the named exports when an ES module imports the result. */
const COMMONJS = { type: 'commonjs', exportInteropAnnotation: true } as const

function yearOf(target = 'esnext'): number {
  if (/^es[356]$/i.test(target)) return 2015
  return Math.min(Number(/\d{4}/.exec(target)?.[0] ?? NEWEST_YEAR), NEWEST_YEAR)
}

function reactOptions({ jsx, jsxFactory, jsxFragmentFactory, jsxImportSource }: EmitSettings): ReactConfig {
  return jsx === 'react'
    ? { runtime: 'classic', pragma: jsxFactory, pragmaFrag: jsxFragmentFactory }
    : { runtime: 'automatic', importSource: jsxImportSource }
}
