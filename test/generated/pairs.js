// A pair describes a source type and a target type at once. A slot is a pair with each side's absence.
import fc from 'fast-check'

const ODD_NAMES = [
  'a-b',
  '__proto__',
  'constructor',
  'toString',
  'a.b',
  "it's",
  '"',
  '${x}',
  '*/',
  '\u2028',
  '\\',
  '0',
  '',
  ' ',
  'é😀',
  'class',
  'length',
  'undefined',
  'then',
]
const name = fc.oneof(
  fc.constantFrom(...'abcdefg'.split('')),
  fc.constantFrom('value', 'item', 'source', 'result', 'Map'),
  fc.constantFrom(...ODD_NAMES),
)
const CONVERSIONS = [
  ...['string', 'number', 'boolean', 'bigint', 'Date'].map((type) => [type, type]),
  ...['number', 'boolean', 'bigint', 'Date'].flatMap((type) => [
    [type, 'string'],
    ['string', type],
  ]),
  ['Date', 'number'],
  ['number', 'bigint'],
]
const absence = fc.constantFrom([], [], [], ['null'], ['undefined'], ['null', 'undefined'])
const enumStyle = fc.constantFrom('literals', 'strings', 'numbers')

export const { pair, object } = fc.letrec((tie) => {
  const slot = { pair: tie('pair'), from: absence, to: absence }
  const field = fc.record({
    ...slot,
    name,
    isOptionalFrom: fc.boolean(),
    isOptionalTo: fc.boolean(),
    isDropped: fc.constantFrom(false, false, false, true),
  })
  const fields = fc.uniqueArray(field, { selector: (each) => each.name, maxLength: 5 })
  const node = (kind, parts) => fc.record({ kind: fc.constant(kind), ...parts })
  const containers = (...names) => fc.tuple(fc.constantFrom(...names), fc.constantFrom(...names))
  return {
    pair: fc.oneof(
      { maxDepth: 3, depthIdentifier: 'pair' },
      { weight: 4, arbitrary: node('scalar', { types: fc.constantFrom(...CONVERSIONS) }) },
      node('enum', {
        members: fc.uniqueArray(fc.constantFrom('A', 'B', 'C', 'D', 'E', 'constructor', 'a-b'), { minLength: 2 }),
        styles: fc.tuple(enumStyle, enumStyle),
      }),
      { weight: 2, arbitrary: tie('object') },
      node('list', { containers: containers('Array', 'ReadonlyArray', 'Set'), element: fc.record(slot) }),
      node('entries', { containers: containers('Record', 'Map'), element: fc.record(slot) }),
      node('tuple', { elements: fc.array(fc.record(slot), { minLength: 1, maxLength: 3 }) }),
      node('union', { members: fc.array(tie('object'), { minLength: 2, maxLength: 3 }) }),
    ),
    object: node('object', { fields }),
  }
})

/** The key of a union's tag. No generated field has it. */
export const TAG = 'tag'

export function absenceOf(slot, side) {
  const isOptional = side === 0 ? slot.isOptionalFrom : slot.isOptionalTo
  return [...new Set([...(side === 0 ? slot.from : slot.to), ...(isOptional ? ['undefined'] : [])])]
}

export function enumValue({ members, styles }, index, side) {
  return { literals: members[index], strings: `${side}:${members[index]}`, numbers: side === 0 ? index : 10 - index }[
    styles[side]
  ]
}

/** One side of a pair as TypeScript. Enums and some objects get a declaration, which goes into `declarations`. */
export function typeText(node, side, declarations) {
  const declare = (write) => {
    const declared = `T${declarations.length}`
    declarations.push(write(declared))
    return declared
  }
  const slotText = (slot) =>
    [typeText(slot.pair, side, declarations), ...(side === 0 ? slot.from : slot.to)].join(' | ')
  const fieldTexts = ({ fields }) =>
    fields
      .filter(({ isDropped }) => side === 0 || !isDropped)
      .map(
        (field) =>
          `${JSON.stringify(field.name)}${(side === 0 ? field.isOptionalFrom : field.isOptionalTo) ? '?' : ''}: ${slotText(field)}`,
      )
  switch (node.kind) {
    case 'scalar':
      return node.types[side]
    case 'enum': {
      if (node.styles[side] === 'literals') return node.members.map((member) => JSON.stringify(member)).join(' | ')
      const members = node.members.map(
        (member, index) => `${JSON.stringify(member)} = ${JSON.stringify(enumValue(node, index, side))}`,
      )
      return declare((declared) => `enum ${declared} { ${members.join(', ')} }`)
    }
    case 'list':
      return `${node.containers[side]}<${slotText(node.element)}>`
    case 'entries':
      return `${node.containers[side]}<string, ${slotText(node.element)}>`
    case 'tuple':
      return `[${node.elements.map(slotText).join(', ')}]`
    case 'union':
      return node.members
        .map((member, index) => `{ ${[`${TAG}: 'm${index}'`, ...fieldTexts(member)].join('; ')} }`)
        .join(' | ')
    default: {
      const body = `{ ${fieldTexts(node).join('; ')} }`
      return node.fields.length % 2 === 0 ? body : declare((declared) => `interface ${declared} ${body}`)
    }
  }
}
