// Which source field a target field is likely to mean, by their names.
import { nearest } from './suggest.js'

const KEY_WORDS = new Set(['id', 'uuid', 'guid', 'pk'])
const FILLERS = new Set(['at', 'of', 'on', 'by', 'is', 'i', 'ha', 'the'])
/** What a type's name has beside the thing that it stands for, as in `CreateUserDto`. */
const ROLES = new Set('dto row entity model view input record response request create update new db api'.split(' '))
const OPPOSITES = [
  ['first', 'middle', 'last'],
  ['created', 'updated', 'deleted'],
  ['start', 'end'],
  ['min', 'max'],
  ['from', 'to'],
  ['old', 'new'],
  ['billing', 'shipping'],
  ['width', 'height'],
]

function stemsOf(name: string): string[] {
  return (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? []).map((word) => word.toLowerCase().replace(/s$/, ''))
}

/** What a key is the key of: `author` for `authorId`, nothing for `id`, and `undefined` for a name that is no key. */
export function ownerOfKey(name: string): string | undefined {
  const stems = stemsOf(name)
  return KEY_WORDS.has(stems.at(-1) ?? '') ? stems.slice(0, -1).join(' ') : undefined
}

/** The thing that a type or a field stands for, in the words that `ownerOfKey` gives. */
export function thingOf(name: string | undefined): string {
  return stemsOf(name?.split('.').at(-1) ?? '')
    .filter((stem) => !ROLES.has(stem))
    .join(' ')
}

/** The names of the two types that hold the fields. */
export interface Owners {
  readonly source: string | undefined
  readonly target: string | undefined
}

/** The candidates that may mean `name`, as `numberOfSeats` may mean `seatCount`. The likeliest is first. */
export function likelySources(name: string, candidates: readonly string[], owners: Owners): string[] {
  const wanted = stemsOf(name).filter((stem) => !FILLERS.has(stem))
  const key = ownerOfKey(name)
  const score = (candidate: string): number => {
    const other = ownerOfKey(candidate)
    // A key of another row would build, and then write to the wrong one.
    if (key !== undefined) {
      const [own, others] = [key || thingOf(owners.target), other === '' ? thingOf(owners.source) : other]
      return other === key || (own !== '' && own === others) ? 1 : 0
    }
    if (other !== undefined) return other === wanted.join(' ') ? 1 : 0
    const stems = stemsOf(candidate)
    if (areOpposed(stemsOf(name), stems)) return 0
    return stems.filter((stem) => wanted.includes(stem)).length + (nearest(name, [candidate]) ? wanted.length + 1 : 0)
  }
  return candidates
    .map((candidate) => ({ candidate, points: score(candidate) }))
    .filter(({ points }) => points > 0)
    .sort((a, b) => b.points - a.points)
    .map(({ candidate }) => candidate)
}

function areOpposed(one: readonly string[], other: readonly string[]): boolean {
  const numbers = [...one, ...other].filter((stem) => /^\d/.test(stem))
  return [...OPPOSITES, numbers].some((words) => {
    const [a, b] = [one, other].map((stems) => stems.find((stem) => words.includes(stem)))
    return a !== undefined && b !== undefined && a !== b
  })
}
