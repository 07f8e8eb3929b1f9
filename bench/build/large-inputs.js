// Modules that grow in one respect. Each is built at a size, and at ten times that.
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index))
const joined = (count, separator, make) => times(count, make).join(separator)
const literals = (count) => joined(count, ' | ', (index) => `'v${index}'`)
const fields = (count, make) => `{ ${joined(count, '; ', make)} }`

function relatedClasses(count, config) {
  const classes = (suffix) =>
    times(count, (index) => {
      const [next, other] = [(index + 1) % count, (index * 7 + 3) % count].map((each) => `C${each}${suffix}`)
      return `export class C${index}${suffix} { id${index} = 0; name = ''; next?: ${next}; others: ${other}[] = [] }`
    })
  const mappers = times(count, (index) => {
    const uses = [(index + 1) % count, (index * 7 + 3) % count].filter((each) => each !== index)
    const type = `Mapper<C${index}, C${index}Dto>`
    return `export const to${index}: ${type} = defineMapper<C${index}, C${index}Dto>({ ${config([...new Set(uses)])} })`
  })
  return [...classes(''), ...classes('Dto'), ...mappers].join('\n')
}

const listed = (uses) => `uses: () => [${uses.map((each) => `to${each}`).join(', ')}]`

export const LARGE_INPUTS = [
  {
    name: 'Enum to enum',
    size: 200,
    text: (count) => `enum A { ${joined(count, ', ', (index) => `M${index}`)} }
      enum B { ${joined(count, ', ', (index) => `M${index} = 'm${index}'`)} }
      export const map = defineMapper<{ a: A }, { a: B }>()`,
  },
  {
    name: 'Literals into a wider union',
    size: 200,
    text: (count) => `export const map = defineMapper<{ a: ${literals(count)} }, { a: ${literals(count + 1)} }>()`,
  },
  {
    name: 'Text into a union of literals',
    size: 200,
    text: (count) =>
      `export const map = defineMapper<{ a: string; b: unknown }, Record<'a' | 'b', ${literals(count)}>>()`,
  },
  {
    name: 'An updater over a partial tagged union',
    size: 30,
    text: (
      count,
    ) => `type U = ${joined(count, ' | ', (index) => `{ kind: 'k${index}'; id: number; f${index}: string }`)}
      export const patch = defineUpdater<{ u?: Partial<U> }, { u: U }>()`,
  },
  { name: 'Related classes', size: 8, text: (count) => relatedClasses(count, () => '') },
  { name: 'Related classes, with `uses`', size: 8, text: (count) => relatedClasses(count, listed) },
  {
    name: 'Related classes, with `uses` and cycles',
    size: 8,
    text: (count) => relatedClasses(count, (uses) => `cycles: 'preserve', ${listed(uses)}`),
  },
  {
    name: 'Rules, half of them functions',
    size: 100,
    text: (count) => `type S = ${fields(count, (index) => `s${index}: string`)}
      type T = ${fields(count, (index) => `t${index}: string`)}
      export const map = defineMapper<S, T>({ fields: {
        ${joined(count, ', ', (index) => `t${index}: ${index % 2 ? `'s${index}'` : `(s) => s.s${index}.trim()`}`)} } })`,
  },
  {
    name: 'Levels of presets that meet in diamonds',
    size: 2,
    text: (count) => `const p0 = { fields: { b: 'a' } } as const
      ${joined(count, '\n', (index) => {
        const side = (name) => `const ${name}${index} = { extends: [p${index}] } as const`
        return `${side('l')}\n${side('r')}\nconst p${index + 1} = { extends: [l${index}, r${index}] } as const`
      })}
      export const map = defineMapper<{ a: string }, { b: string }>({ extends: [p${count}] })`,
  },
  {
    name: 'A chain of `extends`',
    size: 10,
    text: (count) => `const m0 = defineMapper<{ a: string }, { b: string }>({ fields: { b: ({ a }) => a } })
      ${joined(count, '\n', (index) => `export const m${index + 1} = defineMapper<{ a: string }, { b: string }>({ extends: [m${index}] })`)}`,
  },
  {
    name: 'An updater over optional fields',
    size: 300,
    text: (count) => `type T = ${fields(count, (index) => `f${index}: string`)}
      export const patch = defineUpdater<Partial<T>, T>()`,
  },
  {
    name: 'Loose and flattened names',
    size: 300,
    text: (count) => `type S = ${fields(count, (index) => `part_${index}: { the_name: string }`)}
      type T = ${fields(count, (index) => `part${index}TheName: string`)}
      export const map = defineMapper<S, T>({ naming: 'loose', flatten: true })`,
  },
  {
    name: 'An untagged union',
    size: 30,
    text: (count) => {
      const union = (type) => joined(count, ' | ', (index) => `{ id: ${type}; f${index}: string }`)
      return `export const map = defineMapper<${union('number')}, ${union('string')}>()`
    },
  },
]
