// The shop's rows, as SQL for both databases and as objects with every relation loaded.
const TABLES = {
  User: {
    columns: { id: 'integer', first: 'text', last: 'text', hash: 'text', role: 'text', bossId: 'integer' },
    rows: [
      [1, 'Ada', 'Lovelace', 'h1', 'admin', null],
      [2, 'Bob', 'Stone', 'h2', 'member', 1],
      [3, 'Cy', 'Young', 'h3', 'member', 2],
    ],
  },
  Profile: { columns: { bio: 'text', userId: 'integer' }, rows: [['Counts', 2]] },
  Order: {
    columns: { id: 'integer', note: 'text', total: 'decimal', data: 'jsonb', userId: 'integer' },
    rows: [
      [1, 'Ring twice', '12.5', '{"gift":true,"size":2}', 2],
      [2, null, '7', '{"gift":false,"size":1}', 2],
      [3, 'Soon', '0.25', '{"gift":false,"size":3}', 1],
    ],
  },
  Line: {
    columns: { id: 'integer', quantity: 'integer', length: 'integer', orderId: 'integer', productId: 'integer' },
    rows: [
      [1, 2, 30, 1, 1],
      [2, 5, 40, 1, 2],
      [3, 1, 50, 3, 2],
    ],
  },
  Product: {
    columns: { id: 'integer', sku: 'text', name: 'text' },
    rows: [
      [1, 'A-1', 'Rope'],
      [2, 'B-2', 'Chain'],
    ],
  },
  Tag: {
    columns: { id: 'integer', name: 'text' },
    rows: [
      [1, 'rush'],
      [2, 'bulk'],
    ],
  },
  OrderTag: {
    columns: { orderId: 'integer', tagId: 'integer' },
    rows: [
      [1, 1],
      [1, 2],
      [2, 2],
    ],
  },
  Setting: { columns: { value: 'text', code: 'integer' }, rows: [['on', 7]] },
}

/** Each relation has its model, the column here and the column there, and whether it is a list or may be `null`. */
export const RELATIONS = {
  User: {
    boss: ['User', 'bossId', 'id', 'nullable'],
    reports: ['User', 'id', 'bossId', 'many'],
    profile: ['Profile', 'id', 'userId', 'nullable'],
    orders: ['Order', 'id', 'userId', 'many'],
  },
  Profile: { user: ['User', 'userId', 'id'] },
  Order: {
    user: ['User', 'userId', 'id'],
    lines: ['Line', 'id', 'orderId', 'many'],
    orderTags: ['OrderTag', 'id', 'orderId', 'many'],
  },
  Line: { order: ['Order', 'orderId', 'id'], product: ['Product', 'productId', 'id'] },
  Product: { lines: ['Line', 'id', 'productId', 'many'] },
  Tag: { orderTags: ['OrderTag', 'id', 'tagId', 'many'] },
  OrderTag: { order: ['Order', 'orderId', 'id'], tag: ['Tag', 'tagId', 'id'] },
  Setting: {},
}

const SPECIAL = {
  role: `'admin' | 'member'`,
  bossId: 'number | null',
  note: 'string | null',
  total: 'Money',
  data: 'Json',
}

/** The type of each column. */
export const columnsOf = (model) =>
  Object.fromEntries(
    Object.entries(TABLES[model].columns).map(([name, type]) => [
      name,
      SPECIAL[name] ?? (type === 'text' ? 'string' : 'number'),
    ]),
  )

/** An interface for each model, with all of its relations. */
export const LOADED_TYPES = Object.keys(TABLES)
  .map((model) => {
    const relations = Object.entries(RELATIONS[model]).map(([name, [other, , , kind]]) => [
      name,
      other + ({ many: '[]', nullable: ' | null' }[kind] ?? ''),
    ])
    const fields = [...Object.entries(columnsOf(model)), ...relations].map((field) => field.join(': '))
    return `interface ${model} { ${fields.join('; ')} }`
  })
  .join('\n')

export const STATEMENTS = Object.entries(TABLES).flatMap(([model, { columns, rows }]) => [
  `CREATE TABLE "${model}" (${Object.entries(columns)
    .map(([name, type]) => `"${name}" ${type}`)
    .join()})`,
  ...rows.map(
    (row) => `INSERT INTO "${model}" VALUES (${row.map((each) => (each === null ? 'NULL' : `'${each}'`)).join()})`,
  ),
])

/** `money` makes the ORM's value for a decimal. */
export function loadEverything(money) {
  const parse = { decimal: money, jsonb: JSON.parse }
  const toRow = (columns, row) =>
    Object.fromEntries(
      Object.entries(columns).map(([name, type], index) => [name, parse[type]?.(row[index]) ?? row[index]]),
    )
  const loaded = Object.fromEntries(
    Object.entries(TABLES).map(([model, { columns, rows }]) => [model, rows.map((row) => toRow(columns, row))]),
  )
  for (const [model, relations] of Object.entries(RELATIONS))
    for (const [name, [other, here, there, kind]] of Object.entries(relations))
      for (const row of loaded[model]) {
        const related = loaded[other].filter((each) => each[there] === row[here])
        row[name] = kind === 'many' ? related : (related[0] ?? null)
      }
  return loaded
}
