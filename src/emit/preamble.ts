import type { Literal } from '../analyze/syntax.js'
import type { HelperName } from '../runtime/index.js'
import { remember } from '../support/collections.js'
import type { ValueReference } from '../types/shape.js'
import { apiTypes } from './api-types.js'
import { helperNames, helperText, isHelper } from './helper-texts.js'
import { isIdentifier, Names } from './names.js'
import type { Trial } from './precision.js'
import { access, literal, stringLiteral } from './text.js'

export interface EmitOptions {
  /** Write type annotations, for code that `tsc` will check. */
  readonly isTyped: boolean
  /** The module is going to run as CommonJS, whichever syntax it is written in. */
  readonly becomesCommonJs?: boolean
  /** Without it, typed output has real types in each mapper's signature only. */
  readonly trial?: Trial
  /** The module that exports a helper. Without it, each module gets its own copy. */
  readonly helperSpecifier?: (name: HelperName) => string
}

/** The module that the code is written into. */
export interface Host {
  /** Hands out names that hide none of the module's, and no global that it uses. */
  readonly names: Names
  readonly boundNames: ReadonlySet<string>
  /** An `import` statement would change how the module is loaded. */
  readonly isCommonJs: boolean
  /** The specifiers to `require` at first use, since an import would close a circle. */
  readonly lazyImports?: ReadonlySet<string>
  /** The name under which the module imports a value already, if generated code can use it. */
  readonly importedAs?: (specifier: string, exported: string) => string | undefined
}

const DECLARED_REQUIRE = 'declare const require: any;'

/** What the mappers of one module share: imports and routines at its top, and helpers at its end. */
export class Preamble {
  readonly options: EmitOptions
  readonly names: Names
  readonly #host: Host
  readonly #known = new Map<string, string>()
  readonly #routines = new Map<string, string>()
  readonly #imports: string[] = []
  readonly #declarations: string[] = []
  readonly #helpers: string[] = []

  constructor(host: Host, options: EmitOptions) {
    this.names = host.names
    this.#host = host
    this.options = options
  }

  /** The scope of one mapper's own variables. They may hide the user's names, which generated code does not use. */
  localNames(used: Iterable<string>): Names {
    return new Names([...helperNames(), ...used])
  }

  global(name: string): string {
    return this.#host.boundNames.has(name) ? `globalThis.${name}` : name
  }

  /** `undefined`, `NaN` and `Infinity` are globals, which a module can hide. */
  literal(value: Literal): string {
    const code = literal(value)
    return value === undefined || (typeof value === 'number' && !Number.isFinite(value))
      ? code.replace(/\w+/, (name) => this.global(name))
      : code
  }

  helper(name: HelperName): string {
    const known = this.#known.get(name)
    if (known) return known
    const local = this.names.take(name)
    this.#known.set(name, local)
    const specifier = this.#host.isCommonJs ? undefined : this.options.helperSpecifier?.(name)
    if (specifier) this.#imports.push(importOf(name, local, specifier))
    else this.copyHelper(name, local)
    return local
  }

  /** Writes out a helper under a name that the caller knows to be free. */
  copyHelper(name: HelperName, local: string, modifier = ''): void {
    const nameOf = (outer: string): string =>
      outer === name ? local : isHelper(outer) ? this.helper(outer) : this.global(outer)
    const at = this.#helpers.push('') - 1
    this.#helpers[at] = modifier + helperText(name, this.options.isTyped, nameOf)
  }

  /** A copy of one of the types that the package's config is declared with. */
  apiType(name: string): string {
    const needed = apiTypes([name])
    const missing = [...needed].filter(([each]) => !this.#known.has(`type ${each}`))
    for (const [each] of missing) this.#known.set(`type ${each}`, this.names.take(each))
    const rename = (word: string): string => (needed.has(word) ? this.#known.get(`type ${word}`)! : word)
    for (const [, code] of missing) this.#helpers.push(code.replace(/[\w$]+/g, rename))
    return rename(name)
  }

  reference(reference: ValueReference): string {
    const [first, ...rest] = reference.path as [string, ...string[]]
    const steps = rest.map((name) => access(name)).join('')
    if (reference.kind === 'import') return this.#imported(reference.specifier, first, reference.hint) + steps
    return (reference.kind === 'global' ? this.global(first) : first) + steps
  }

  /** A variable for a value that is built on first use. It is a `var`, which a circular import cannot read too early. */
  once(code: string, hint: string): string {
    return remember(this.#known, `once ${code}`, () => {
      const name = this.constantName(hint)
      this.#helpers.push(`var ${name}${this.options.isTyped ? ': any' : ''};`)
      return name
    })
  }

  /** A name with an underscore, which no variable of a mapper has. */
  constantName(hint: string): string {
    const words = hint.replace(/(?<=[a-z])(?=[A-Z])|[^A-Za-z\d]+/g, '_')
    return this.names.takeAsIs(`LAZY_${words.toUpperCase()}`)
  }

  routineNamed(code: string): string | undefined {
    return this.#routines.get(code)
  }

  declareRoutine(name: string, code: string): void {
    this.#routines.set(code, name)
    this.declare(`const ${name} = ${code};`)
  }

  declare(code: string): void {
    this.#declarations.push(code)
  }

  /** Hands over what was declared so far, for a caller that has a better place for it than the top. */
  takeDeclarations(): string {
    return this.#declarations.splice(0).join('\n\n')
  }

  /** What has to come before the module's own statements. */
  get head(): string {
    return [this.#imports.join('\n'), ...this.#declarations].filter(Boolean).join('\n\n')
  }

  /** Declarations that JavaScript hoists. They go at the module's end, out of the reader's way. */
  get tail(): string {
    return this.#helpers.join('\n\n')
  }

  #imported(specifier: string, exported: string, hint: string): string {
    if (this.#host.lazyImports?.has(specifier)) return this.#requiredLazily(specifier, hint) + access(exported)
    if (this.#host.isCommonJs) return this.#required(specifier, hint) + access(exported)
    return remember(this.#known, JSON.stringify([specifier, exported]), () => {
      const own = this.#host.importedAs?.(specifier, exported)
      if (own) return own
      const local = this.names.take(this.names.has(hint) ? `${hint}Class` : hint)
      this.#imports.push(importOf(exported, local, specifier))
      return local
    })
  }

  /** A getter, since `new` cannot be followed by a call. */
  #requiredLazily(specifier: string, hint: string): string {
    return remember(this.#known, JSON.stringify([specifier]), () => {
      const [local, quoted] = [this.names.take(`${hint}Module`), stringLiteral(specifier)]
      const { isTyped } = this.options
      // The project may not have Node's types.
      if (isTyped && !this.#host.boundNames.has('require') && !this.#helpers.includes(DECLARED_REQUIRE))
        this.#helpers.push(DECLARED_REQUIRE)
      const loaded = `${this.once(quoted, local)} ??= require(${quoted})`
      const type = isTyped ? `: typeof import(${quoted})` : ''
      this.#imports.push(`const ${local} = { get exports()${type} { return (${loaded}); } };`)
      return `${local}.exports`
    })
  }

  /** The whole module is kept, since in a circle of imports its exports are not there yet. */
  #required(specifier: string, hint: string): string {
    return remember(this.#known, JSON.stringify([specifier]), () => {
      const local = this.names.take(`${hint}Module`)
      this.#imports.push(
        `${this.options.isTyped ? 'import' : 'const'} ${local} = require(${stringLiteral(specifier)});`,
      )
      return local
    })
  }
}

function importOf(exported: string, local: string, specifier: string): string {
  const name = isIdentifier(exported) ? exported : stringLiteral(exported)
  const clause = exported === 'default' ? local : `{ ${name === local ? name : `${name} as ${local}`} }`
  return `import ${clause} from ${stringLiteral(specifier)};`
}
