import type { StaticOptions } from './options.js'

/** A type, as an extension sees it. */
export interface NamedType {
  readonly name: string
  /** The absolute path of the file that declares it. */
  readonly file: string
}

/** Teaches the compiler a convention. Among extensions, the first answer that is not `undefined` wins. */
export interface Extension {
  /** Shown when the extension throws. */
  readonly name: string
  /** Says which field a method reads, writes, tests or adds to, or `false` if it is no accessor. */
  accessor?(method: {
    name: string
    parameterCount: number
    owner: NamedType
  }): { kind: 'get' | 'set' | 'has' | 'add'; field: string } | false | undefined
  /** `true`: never map into this type field by field. */
  opaque?(type: NamedType): boolean | undefined
  /** Names the methods that start and finish this class's builder, or `false` if it has none. */
  builder?(type: NamedType): { create: string; build: string } | false | undefined
  /** The name by which a member is matched, or `null` for a member that means absent. */
  enumMember?(type: NamedType, member: string): string | null | undefined
  /** The member that stands for an absent source. */
  enumFallback?(type: NamedType): string | undefined
  /** Functions for `rename: { custom: name }`. */
  readonly renames?: Readonly<Record<string, (member: string) => string>>
}

/** A glob, relative to the project's folder, or a regular expression. */
export type Patterns = string | RegExp | readonly (string | RegExp)[]

/** Given to the plugin, or exported by default from `mapwright.config.ts`. */
export interface PluginOptions {
  /** The modules to look at. Default: TypeScript outside `node_modules`. */
  readonly include?: Patterns
  /** The modules to pass over. Default: `node_modules`. */
  readonly exclude?: Patterns
  /** The path of a tsconfig. Default: the one that owns each file. */
  readonly tsconfig?: string
  /** Static mapper options for the whole project. */
  readonly defaults?: StaticOptions
  /** The path of a module whose default export every mapper extends. */
  readonly preset?: string
  /** The build cache's folder, or `false`. Default: `node_modules/.cache/mapwright`. */
  readonly cache?: string | false
  /** Log each decision, and where the time went. */
  readonly debug?: boolean
  /** Conventions for accessors, builders, opaque types and enums. */
  readonly extensions?: readonly Extension[]
}
