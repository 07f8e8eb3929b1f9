const RESERVED = new Set(
  `abstract any arguments as async await break case catch class const constructor continue debugger declare default
  delete do else enum eval export exports extends false finally for function globalThis if implements import in
  instanceof interface let module new null of package private protected public require return static super switch
  this throw true try type typeof undefined var void while with yield`.split(/\s+/),
)

export function isIdentifier(name: string): boolean {
  return /^[A-Za-z_$][\w$]*$/.test(name)
}

/** Only letters and digits of a user's name get into a generated one. */
function sanitize(hint: string): string {
  const name = hint.replace(/[^A-Za-z\d]+(.?)/g, (_, next: string, at: number) => (at > 0 ? next.toUpperCase() : next))
  const plain = name.replace(/[^A-Za-z\d]/g, '').slice(0, 48)
  return /^[A-Za-z]/.test(plain) ? plain : `value${plain}`
}

/** Hands out names that are free in one scope and in those around it. */
export class Names {
  readonly #taken: Set<string>
  readonly #outer: Names | undefined
  readonly #separator: string
  readonly #counts = new Map<string, number>()

  /** `separator` goes before a name's number, as in `item$2`. Numbered names with different separators cannot clash. */
  constructor(taken: Iterable<string>, separator = '', outer?: Names) {
    this.#taken = new Set(taken)
    this.#separator = separator
    this.#outer = outer
  }

  inner(): Names {
    return new Names([], this.#separator, this)
  }

  has(name: string): boolean {
    return this.#taken.has(name) || (this.#outer?.has(name) ?? RESERVED.has(name))
  }

  take(hint: string): string {
    return this.takeAsIs(sanitize(hint))
  }

  takeAsIs(base: string): string {
    let count = this.#counts.get(base) ?? 1
    let name = base
    while (this.has(name)) name = `${base}${this.#separator}${++count}`
    this.#counts.set(base, count)
    this.#taken.add(name)
    return name
  }

  /** Takes exactly this name, and tells whether it was free. */
  reserve(name: string): boolean {
    const isFree = !this.has(name)
    this.#taken.add(name)
    return isFree
  }
}
