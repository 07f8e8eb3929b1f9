import type * as ast from 'typescript/ast'
import type { Checker, Symbol as Declared, Type } from 'typescript/async'
import type { Lazy } from '../support/lazy.js'
import type { FileNames } from './file-names.js'
import type { Shape } from './shape.js'

/** The entry point through which the readers of members, signatures and classes get the shapes of their parts. */
export interface TypeReader {
  readonly checker: Checker
  readonly fileNameOf: FileNames
  /** Whether a file may declare a type that has a base type. */
  readonly filesWithHeirs: Map<string, boolean>
  /** The types that are written with keywords alone, by their text. */
  readonly keywordTypes: Map<string, Lazy<Shape>>
  readonly fetchedFiles: Map<string, Promise<unknown>>
  shapeOf(type: Type): Promise<Shape>
  shapeOfSymbol(symbol: Declared): Promise<Shape>
  shapeAt(node: ast.Node): Promise<Shape>
}
