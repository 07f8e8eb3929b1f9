import type { HelperName } from '../runtime/index.js'
import { remember } from '../support/collections.js'
import type { Reach } from '../types/shape.js'
import { helperNames, helperText, isHelper } from './helper-texts.js'
import { isIdentifier, Names } from './names.js'
import { access, stringLiteral } from './text.js'

export interface EmitOptions {
  /** Write type annotations, for code that `tsc` will check. */
  readonly isTyped: boolean
  /** The module that exports a helper. Without it, each module gets its own copy. */
  readonly helperSpecifier?: (name: HelperName) => string
}

/** What the mappers of one module share, and what is written at its top: imports, helpers and routines. */
export class Preamble {
  readonly options: EmitOptions
  readonly names: Names
  readonly #boundNames: ReadonlySet<string>
  readonly #known = new Map<string, string>()
  readonly #imports: string[] = []
  readonly #declarations: string[] = []

  /** `names` holds every word of the module, so that no generated name hides a user's or a global. */
  constructor(names: Names, boundNames: ReadonlySet<string>, options: EmitOptions) {
    this.names = names
    this.#boundNames = boundNames
    this.options = options
  }

  static namesFor(text: string, boundNames: ReadonlySet<string>): Names {
    return new Names([...(text.match(/[\w$]+/g) ?? []), ...boundNames], '$')
  }

  /** The scope of one mapper's own variables. They may hide the user's names, which generated code does not use. */
  localNames(used: Iterable<string>): Names {
    return new Names([...helperNames(), ...used])
  }

  global(name: string): string {
    return this.#boundNames.has(name) ? `globalThis.${name}` : name
  }

  helper(name: HelperName): string {
    const known = this.#known.get(name)
    if (known) return known
    const local = this.names.take(name)
    this.#known.set(name, local)
    const specifier = this.options.helperSpecifier?.(name)
    if (specifier) this.#import(name, local, specifier)
    else
      this.declare(
        helperText(name, this.options.isTyped, (outer) => (isHelper(outer) ? this.helper(outer) : this.global(outer))),
      )
    return local
  }

  reach(reach: Reach): string {
    const [first, ...rest] = reach.path as [string, ...string[]]
    const root =
      reach.kind === 'import'
        ? this.#imported(reach.specifier, first, reach.hint)
        : reach.kind === 'global'
          ? this.global(first)
          : first
    return root + rest.map((name) => access(name)).join('')
  }

  /** A variable for a value that is built on first use. It is a `var`, which a circular import cannot read too early. */
  once(code: string, hint: string): string {
    return remember(this.#known, `once ${code}`, () => {
      this.names.reserve(hint)
      const name = this.names.take(hint)
      this.declare(`var ${name}${this.options.isTyped ? ': any' : ''};`)
      return name
    })
  }

  declare(code: string): void {
    this.#declarations.push(code)
  }

  toString(): string {
    return [...this.#imports, ...this.#declarations].join('\n')
  }

  #imported(specifier: string, exported: string, hint: string): string {
    return remember(this.#known, JSON.stringify([specifier, exported]), () => {
      const local = this.names.take(hint)
      this.#import(exported, local, specifier)
      return local
    })
  }

  #import(exported: string, local: string, specifier: string): void {
    const name = isIdentifier(exported) ? exported : stringLiteral(exported)
    const clause = exported === 'default' ? local : `{ ${name === local ? name : `${name} as ${local}`} }`
    this.#imports.push(`import ${clause} from ${stringLiteral(specifier)};`)
  }
}
