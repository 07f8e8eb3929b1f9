const NOUNS = ['order', 'invoice', 'ticket', 'parcel', 'visit', 'lesson', 'review', 'refund', 'session', 'contract']
const EVENTS = ['created', 'updated', 'opened', 'closed', 'signed', 'shipped', 'paid']

function moduleAt(index, isByHand) {
  const noun = NOUNS[index % NOUNS.length]
  const texts = [`${noun}Code${index}`, `${noun}Title`, 'owner']
  const dates = [0, 1].map((offset) => `${EVENTS[(index + offset) % EVENTS.length]}At`)
  const typeWith = (date) =>
    `{ ${[...texts.map((field) => `${field}: string`), ...dates.map((field) => `${field}: ${date}`)].join('; ')} }`
  const values = [
    ...texts.map((field) => `${field}: source.${field}`),
    ...dates.map((field) => `${field}: source.${field}.toISOString()`),
  ]
  const mapper = isByHand ? `(source: Source): Target => ({ ${values.join(', ')} })` : 'defineMapper<Source, Target>()'
  return `${isByHand ? '' : "import { defineMapper } from 'mapwright'"}
interface Source ${typeWith('Date')}
interface Target ${typeWith('string')}
export const convert${index} = ${mapper}
`
}

/** Two sets of modules that each write two dates as text, behind `src/compiled/index.ts` and `src/byHand/index.ts`. */
export function dateModules(count) {
  const files = {}
  for (const folder of ['compiled', 'byHand']) {
    const indices = [...Array(count).keys()]
    for (const index of indices) files[`src/${folder}/module${index}.ts`] = moduleAt(index, folder === 'byHand')
    files[`src/${folder}/index.ts`] = indices.map((index) => `export * from './module${index}'\n`).join('')
  }
  return files
}

/** An input that fits every one of the modules. */
export const ANY_SOURCE = new Proxy({}, { get: (_, field) => (field.endsWith('At') ? new Date(1e12) : field) })
