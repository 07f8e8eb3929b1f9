// Random targets over the shop's schema, each with what it has to select.
import fc from 'fast-check'
import { columnsOf, RELATIONS } from './data.js'

const isPlain = ([, type]) => type !== 'Json' && type !== 'Money'
const WAYS = ['name', 'name', 'path', 'function', 'written', 'when', 'count']

/** A way from the model through relations to a column. */
function route(model, depth) {
  const column = fc
    .constantFrom(...Object.entries(columnsOf(model)).filter(isPlain))
    .map(([name, type]) => [{ name, type }])
  const below = Object.entries(depth > 0 ? RELATIONS[model] : {}).map(([name, [other, , , kind]]) =>
    route(other, depth - 1).map((rest) => [{ name, kind }, ...rest]),
  )
  return fc.oneof(column, ...below)
}

const SUFFIXES = { many: '[]', nullable: ' | null' }
const typeOf = ([{ name, kind, type }, ...rest]) => `{ ${name}: ${type ?? typeOf(rest) + (SUFFIXES[kind] ?? '')} }`
const selecting = ([name, ...rest]) => (rest.length > 0 ? `${name}(${selecting(rest)})` : name)

/** One field of the target: its type, its rule and what it selects. */
function field(steps, way) {
  const names = steps.map(({ name }) => name)
  const list = steps.findIndex(({ kind }) => kind === 'many')
  const selects = selecting(names)
  const chain = `row${steps.map(({ name, kind }) => `?.${name}${kind === 'many' ? '[0]' : ''}`).join('')}`
  if (way === 'count' && list >= 0) {
    const counted = selecting([...names.slice(0, list), `#${names[list]}`])
    return { type: 'number | undefined', rule: `'${names.slice(0, list + 1).join('.')}.length'`, selects: counted }
  }
  if (way === 'path') return { type: 'unknown', rule: `'${names.join('.')}'`, selects }
  if (way === 'function') return { type: 'string', rule: `(row) => String(${chain})`, selects }
  if (way === 'written') return { type: 'string', rule: `(row: ${typeOf(steps)}) => String(${chain})`, selects }
  if (way === 'when')
    return {
      type: 'number | undefined',
      rule: `{ from: 'id', when: (id, row) => ${chain} !== undefined }`,
      selects: `id ${selects}`,
    }
  return { type: `${typeOf(steps)}['${names[0]}']`, rule: `'${names[0]}'`, selects }
}

export function randomViews(count, seed) {
  const views = fc
    .constantFrom('User', 'Order', 'Line', 'Product', 'Tag')
    .chain((model) =>
      fc.tuple(
        fc.constant(model),
        fc.array(fc.tuple(route(model, 3), fc.constantFrom(...WAYS)), { minLength: 1, maxLength: 5 }),
      ),
    )
  return fc.sample(views, { numRuns: count, seed }).map(([model, chosen], index) => {
    const fields = chosen.map(([steps, way]) => field(steps, way))
    const listed = (part) => `{ ${fields.map((each, place) => `f${place}: ${each[part]}`).join(', ')} }`
    return [
      `random target ${index}`,
      model,
      listed('type'),
      `{ fields: ${listed('rule')} }`,
      fields.map(({ selects }) => selects).join(' '),
    ]
  })
}
