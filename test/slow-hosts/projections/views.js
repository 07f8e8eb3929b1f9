// Projections that run on both ORMs. Each has a name, a model, a target, a config and what it selects.
// In that, `user(first)` is a relation with a column, and `#lines` is a count. Last may come a context, and another config for the plain mapper.

/** What the configs refer to. */
export const PRELUDE = `
type Name = { first: string; last: string }
type Person = { id: number; first: string; last: string; hash: string }
type Chief = { name: string; boss?: Chief | null }
type Staff = { first: string; boss: Staff | null; reports: Staff[]; orders: Sale[] }
type Sale = { user: Staff; lines: { order: Sale }[] }
type Maybe = { first: string; last?: string }
const fullName = ({ first, last }: Name): string => first + ' ' + last
const sum = (all: number[]): number => all.reduce((total, each) => total + each, 0)
const itself = <T,>(value: T): T => value
const labelOf = <T extends { first: string }>(user: T): string => user.first
const describe = (value: unknown): string => typeof value
class Names { short(user: { last: string }): string { return user.last } }
class Badge { constructor(readonly first: string, readonly role: string) {} }
const toName = defineMapper<Person, { name: string }>({ fields: { name: 'last' } })
const toInitial = defineMapper<Person, { initial: string }>({ fields: { initial: (person) => person.first[0] } })
const toFull = defineMapper<Name, { full: string }>({ fields: { full: (name) => fullName(name) } })
const toHooked = defineMapper<Person, { id: number }>({ after: (dto, person) => { dto.id += person.last.length } })
const toShared = defineMapper<{ user: Name }, { user: Name }>({ copy: 'share' })
const toUntyped = defineMapper<{ user: unknown }, { user: unknown }>()
const toLoose = defineMapper<{ user: any; lines: any }, { name: string; quantity?: number }>({ nullChecks: 'always', fields: { name: 'user.last', quantity: 'lines.0.quantity' } })
const toEntries = defineMapper<Record<string, unknown>, Map<string, unknown>>()
const toLookedUp = defineMapper<Record<string, unknown>, { FIRST: string }>({ naming: 'loose' })
const hidden: (name: Name) => { full: string } = [toFull][0]
const parseName = defineParser<Name>()
const toAdmin = defineMapper<{ role: 'admin'; first: string }, { kind: 'admin'; first: string }>({ fields: { kind: 'role' } })
const toMember = defineMapper<{ role: 'member'; last: string }, { kind: 'member'; last: string }>({ fields: { kind: 'role' } })
const base = defineMapper<{ id: number; last: string }, { id: number }>({ after: (dto, row) => { dto.id += row.last.length } })
const naming = { fields: { name: (user: Name) => user.first + user.last, key: 'id' } } as const
`

const text = (name, rule, selects) => [name, 'Order', '{ text: string }', `{ fields: { text: ${rule} } }`, selects]

export const VIEWS = [
  [
    'a selector',
    'Order',
    '{ buyer: string }',
    '{ fields: { buyer: { from: (order) => order.user.first } } }',
    'user(first)',
  ],
  [
    'an inferred element',
    'Order',
    '{ skus: string[] }',
    `{ fields: { skus: { from: 'lines', using: (line) => line.product.sku } } }`,
    'lines(product(sku))',
  ],
  ['a mapper of another module', 'Order', '{ user: { shout: string } }', '{ uses: [toShout] }', 'user(last)'],
  ['a preset of another module', 'User', '{ hello: string }', '{ extends: [greeting] }', 'first'],
  ['an inherited mapper', 'User', '{ id: number }', '{ extends: [base] }', 'id last'],
  ['a prototype', 'Order', '{ user: { id: number } }', '{ prototypes: [base] }', 'user(id last)'],
  [
    'a function for a nested field',
    'User',
    '{ orders: { text: string }[] }',
    `{ fields: { 'orders.text': (user) => user.last } }`,
    'last orders(id)',
  ],
  [
    'a rule over a used mapper',
    'Order',
    '{ user: { name: string } }',
    `{ uses: [toName], fields: { 'user.name': (order) => order.note ?? '' } }`,
    'note user(id)',
  ],
  [
    'a function for each element',
    'Order',
    '{ lines: string[] }',
    '{ fields: { lines: { using: (line: { product: { sku: string } }) => line.product.sku } } }',
    'lines(product(sku))',
  ],
  [
    'a condition on a list',
    'Order',
    '{ lines?: { id: number }[] }',
    `{ fields: { lines: { from: 'lines', when: (lines) => lines[0]?.quantity === 2 } } }`,
    'lines(id quantity)',
  ],
  [
    'whenEach for relations',
    'Order',
    '{ id: number; user?: { first: string } }',
    `{ whenEach: (user: { role: string }) => user.role === 'admin' }`,
    'id user(first role)',
  ],
  [
    'a check of a relation',
    'Order',
    '{ user: { first: string } }',
    `{ fields: { user: { from: 'user', check: (user, order) => !!user.first && order.user.last !== '' ? true : 'named' } } }`,
    'user(first last)',
  ],
  [
    'a default for the whole row',
    'User',
    '{ id: number }',
    `{ when: (user) => user.boss !== null, default: (user) => ({ id: user.hash.length }) }`,
    'id hash boss(id)',
  ],
  [
    'a spread of a nullable relation',
    'User',
    '{ id: number; bio?: string }',
    `{ spread: ['profile'] }`,
    'id profile(bio)',
  ],
  [
    'a path through a list and a nullable relation',
    'User',
    '{ bios: (string | undefined)[] }',
    `{ fields: { bios: 'reports.profile.bio' } }`,
    'reports(profile(bio))',
  ],
  [
    'a map of counts',
    'User',
    '{ orders: Map<number, { id: number }>; count: number }',
    `{ fields: { orders: { keyBy: 'id' }, count: 'reports.length' } }`,
    'orders(id) #reports',
  ],
  [
    'several relations as a list',
    'Order',
    '{ people: ({ first: string } | null)[] }',
    `{ fields: { people: { from: ['user', 'user.boss'], using: (user: Name, boss: Name | null) => [user, boss] } } }`,
    'user(first last boss(first last))',
  ],
  [
    'a list that is counted and mapped to constants',
    'Order',
    '{ count: number; lines: { kind: string }[] }',
    `{ fields: { count: 'lines.length', 'lines.kind': { value: 'line' } } }`,
    'lines(id)',
  ],
  [
    'a count with every check',
    'Order',
    '{ count?: number }',
    `{ nullChecks: 'always', fields: { count: 'lines.length' } }`,
    '#lines',
  ],
  [
    'shared references',
    'Order',
    '{ data: Json; user: { first: string } }',
    `{ cycles: 'preserve' }`,
    'data user(first)',
  ],
  ['a whole row for a nested object', 'User', '{ name: Name }', `{ fields: { name: '.' } }`, 'first last'],
  [
    'a union that its keys decide',
    'Order',
    '{ user: { first: string; role: string } | { sku: string } }',
    '',
    'user(first role)',
  ],
  [
    'a list of columns as JSON text',
    'Order',
    '{ text: string }',
    `{ fields: { text: { from: 'lines.quantity', encoding: 'json' } } }`,
    'lines(quantity)',
  ],
  [
    'a relation that is returned inside an object',
    'Order',
    '{ sale: { by: Maybe[] } }',
    '{ fields: { sale: (order: { user: { first: string } }): { by: Maybe[] } => ({ by: [order.user] }) } }',
    'user(first last)',
  ],
  [
    'a hook that returns the row',
    'User',
    'Maybe',
    `{ fields: { last: { value: 'x' } }, after: (dto, user: { first: string }): Maybe => user }`,
    'first last',
  ],
  [
    'renames and paths',
    'Order',
    '{ key: string; buyer: string }',
    `{ fields: { key: 'id', buyer: 'user.first' } }`,
    'id user(first)',
  ],
  [
    'relations three deep',
    'User',
    '{ orders: { lines: { quantity: number; product: { sku: string } }[] }[] }',
    '',
    'orders(lines(quantity product(sku)))',
  ],
  [
    'nullable relations',
    'User',
    '{ profile: { bio: string } | null; boss?: { boss: { first: string } | null } }',
    '',
    'profile(bio) boss(boss(first))',
  ],
  [
    'a join table',
    'Order',
    '{ tags: { name: string }[]; names: string[] }',
    `{ fields: { tags: 'orderTags.tag', names: 'orderTags.tag.name' } }`,
    'orderTags(tag(name))',
  ],
  [
    'a self-relation',
    'User',
    '{ first: string; reports: { last: string; reports: { id: number }[] }[] }',
    '',
    'first reports(last reports(id))',
  ],
  [
    'a target that holds itself, cut off by a rule',
    'User',
    'Chief',
    `{ fields: { name: 'first' }, ignore: ['boss.boss'] }`,
    'first boss(first)',
  ],
  [
    'JSON, enum and decimal columns',
    'Order',
    `{ data: { gift: boolean }; total: string; user: { role: 'ADMIN' | 'MEMBER' } }`,
    `{ rename: { case: 'upper' } }`,
    'data total user(role)',
  ],
  [
    'counts in a list',
    'User',
    '{ count: number; sizes: number[] }',
    `{ fields: { count: 'reports.length', sizes: 'orders.lines.length' } }`,
    '#reports orders(#lines)',
  ],
  [
    'a count below a nullable relation',
    'User',
    '{ own: number; above?: number }',
    `{ fields: { own: 'orders.length', above: 'boss.reports.length' } }`,
    '#orders boss(#reports)',
  ],
  [
    'a count of rows that are read too',
    'Order',
    '{ count: number; lines: { id: number }[] }',
    `{ fields: { count: 'lines.length' } }`,
    'lines(id)',
  ],
  [
    'a column that is named length',
    'Order',
    '{ lines: { length: number }[]; longest: number }',
    `{ fields: { longest: (order: { user: { orders: { lines: { length: number }[] }[] } }) => Math.max(...order.user.orders.flatMap(({ lines }) => lines.map(({ length }) => length))) } }`,
    'lines(length) user(orders(lines(length)))',
  ],
  [
    'a path through two lists',
    'User',
    '{ skus: string[] }',
    `{ fields: { skus: 'orders.lines.product.sku' } }`,
    'orders(lines(product(sku)))',
  ],
  [
    'an index',
    'Order',
    '{ quantity?: number }',
    `{ nullChecks: 'always', fields: { quantity: 'lines.0.quantity' } }`,
    'lines(quantity)',
  ],
  ['spread', 'Line', '{ quantity: number; sku: string }', `{ spread: ['product'] }`, 'quantity product(sku)'],
  [
    'flatten',
    'Line',
    '{ productSku: string; orderUserLast: string }',
    '{ flatten: true }',
    'product(sku) order(user(last))',
  ],
  ['loose names', 'Line', '{ order_id: number }', `{ naming: 'loose' }`, 'orderId'],
  [
    'keyBy',
    'Order',
    '{ lines: Record<string, { quantity: number }> }',
    `{ fields: { lines: { keyBy: 'id' } } }`,
    'lines(id quantity)',
  ],
  [
    'reference',
    'Order',
    '{ owner: { id: number } }',
    `{ fields: { owner: { from: 'userId', reference: 'id' } } }`,
    'userId',
  ],
  ['a set and a class', 'User', '{ reports: Set<Badge> }', '', 'reports(first role)'],
  ['a target that reads no column', 'Order', '{ kind: string }', `{ fields: { kind: { value: 'order' } } }`, 'id'],
  [
    'no column of a model without an id',
    'Profile',
    '{ kind: string }',
    `{ fields: { kind: { value: 'profile' } } }`,
    'userId',
  ],
  ['a model without relations', 'Setting', '{ value: string }', '', 'value'],
  ['a row as a record', 'Setting', 'Record<string, string | number>', '', 'value code'],
  ['a preset', 'User', '{ name: string; key: number }', '{ extends: [naming] }', 'first last id'],

  ['a used mapper', 'Order', '{ user: { name: string } }', '{ uses: [toName] }', 'user(last)'],
  ["a used mapper's function", 'Order', '{ user: { initial: string } }', '{ uses: [toInitial] }', 'user(first)'],
  [
    "a used mapper's function that lets its source escape",
    'Order',
    '{ user: { full: string } }',
    '{ uses: () => [toFull] }',
    'user(first last)',
  ],
  ["a used mapper's hook", 'User', '{ reports: { id: number }[] }', '{ uses: [toHooked] }', 'reports(id last)'],
  [
    'a used mapper that cannot be copied',
    'Order',
    '{ user: { full: string } }',
    '{ uses: [hidden] }',
    'user(first last)',
  ],
  [
    'a used mapper that reads any',
    'Line',
    '{ order: { name: string; quantity?: number } }',
    '{ uses: [toLoose] }',
    'order(user(last) lines(quantity))',
  ],
  [
    'a used mapper that shares a row',
    'Line',
    '{ order: { user: Name } }',
    '{ uses: [toShared] }',
    'order(user(first last))',
    { plain: '' },
  ],
  ['a used function and a service', 'User', '{ boss: string | null }', '{ uses: [new Names()] }', 'boss(last)'],
  [
    'variants',
    'User',
    `{ kind: 'admin'; first: string } | { kind: 'member'; last: string }`,
    `{ variants: [toAdmin, toMember], unknownVariant: 'throw' }`,
    'role first last',
    {
      plain: `{ variants: [defineMapper<User & { role: 'admin' }, { kind: 'admin'; first: string }>({ extends: [toAdmin] }), defineMapper<User & { role: 'member' }, { kind: 'member'; last: string }>({ extends: [toMember] })], unknownVariant: 'throw' }`,
    },
  ],
  [
    'a union that its tag decides',
    'User',
    `{ role: 'admin'; first: string } | { role: 'member'; last: string }`,
    '',
    'role first last',
  ],

  [
    'context',
    'User',
    '{ text: string }',
    '{ fields: { text: (user, { mark }) => mark + user.last } }',
    'last',
    { context: '{ mark: string }' },
  ],
  [
    'hooks',
    'Order',
    '{ id: number }',
    `{ before: (order) => { if (order.note === 'x') throw new Error('x') }, after: [(dto, order) => { dto.id += order.user.last.length }] }`,
    'id note user(last)',
  ],
  ['create', 'User', 'Badge', '{ create: (user) => new Badge(user.last, user.hash) }', 'last hash'],
  [
    'a condition on a field',
    'Order',
    '{ user?: { first: string } }',
    `{ fields: { user: { from: 'user', when: (user, order) => user.role === 'member' && order.note !== null } } }`,
    'note user(first role)',
  ],
  [
    'a condition on a nested field',
    'Order',
    '{ user: { first?: string } }',
    `{ fields: { 'user.first': { from: 'user.first', when: (first, user) => first !== 'Ada' } } }`,
    'user(first)',
  ],
  [
    'a condition on the whole row',
    'User',
    '{ id: number } | undefined',
    `{ when: (user) => user.role === 'admin' }`,
    'id role',
  ],
  [
    'whenEach',
    'Order',
    '{ id?: number; user?: { first?: string } }',
    `{ whenEach: (value, field, order) => value !== null && order.userId === 2 }`,
    'id userId user(first)',
  ],
  [
    'check',
    'Order',
    '{ id: number }',
    `{ fields: { id: { check: (id: number, order: { userId: number }) => id * order.userId > 0 || 'positive' } } }`,
    'id userId',
  ],
  [
    'a default',
    'Order',
    '{ note: string }',
    '{ fields: { note: { default: (order) => order.user.last } } }',
    'note user(last)',
  ],
  [
    'a default that is a relation',
    'User',
    '{ boss: { first: string } }',
    '{ fields: { boss: { default: (user: { first: string }) => user } } }',
    'first boss(first)',
  ],

  text('a named function', `{ from: 'user', using: fullName }`, 'user(first last)'),
  text('a function of a list of columns', `{ from: 'lines.quantity', using: sum }`, 'lines(quantity)'),
  text(
    'a function of several values',
    `{ from: ['user', 'lines'], using: (user: any, lines: any) => user.first + lines.length }`,
    'user(first) #lines',
  ),
  text(
    'destructuring',
    '({ user: { boss }, note = null }) => (boss ? boss.last : (note ?? ""))',
    'note user(boss(last))',
  ),
  text(
    'a local name',
    'function (order) { const { user } = order; const boss = user["boss"]; return boss?.first ?? "" }',
    'user(boss(first))',
  ),
  text('a closure', '(order) => [1, 2].map((each) => each + order.user.hash).join()', 'user(hash)'),
  text('a name that is shadowed', '(order) => [{ note: "x" }].map((order) => order.note).join() + order.id', 'id'),
  text(
    'a test for absence',
    '(order) => (order.user.profile && !order.user.boss ? "yes" : "no")',
    'user(profile(userId) boss(id))',
  ),
  text(
    'a cast past the written type',
    '(order: { id: number }) => (order as any).user.hash as string',
    'id user(hash)',
  ),
  text(
    'a written list of anything',
    '(order: { lines: readonly unknown[] }) => String(order.lines.length)',
    'lines(id)',
  ),
  text(
    'a written type with a list',
    '(order: { lines: { quantity: number }[] }) => order.lines.map((line) => line.quantity).join()',
    'lines(quantity)',
  ),
  text(
    'an inferred list of rows',
    `{ from: 'user.reports', using: (reports) => reports[0]?.last ?? '' }`,
    'user(reports(last))',
  ),
  text(
    'a guard with &&',
    '({ user }) => { const top = user.boss && user.boss.boss; return top ? top.last : "" }',
    'user(boss(boss(last)))',
  ),
  ['a generator method', 'User', '{ names: string[] }', '{ fields: { *names(user) { yield user.last } } }', 'last'],
  ['a method', 'User', '{ text: string }', '{ fields: { text(user) { return user.last } } }', 'last'],
  [
    'a function that returns a relation',
    'Order',
    '{ buyer: Name }',
    '{ fields: { buyer: (order: { user: Name }) => order.user } }',
    'user(first last)',
  ],
  [
    'a relation that is returned with more optional fields',
    'Order',
    '{ buyer: Maybe }',
    '{ fields: { buyer: (order: { user: { first: string } }): Maybe => order.user } }',
    'user(first last)',
  ],
  [
    'a relation that is returned as any',
    'Order',
    '{ buyer: Name }',
    '{ fields: { buyer: (order: { user: { id: number } }): any => order.user } }',
    'user(id first last)',
  ],
  [
    'a parser',
    'Order',
    '{ user: Name }',
    '{ fields: { user: { using: (user: Name) => parseName(user) } } }',
    'user(first last)',
  ],
]

/** Each is `unknown-reads`. */
export const UNKNOWN_READS = [
  [
    'an inferred element that is passed on',
    'User',
    '{ names: string[] }',
    `{ fields: { names: { from: 'reports', using: (user) => fullName(user) } } }`,
  ],
  [
    'a callback over an inferred list',
    'User',
    '{ names: string[] }',
    `{ fields: { names: { from: 'reports', using: (all) => all.map((user) => user.last) } } }`,
  ],
  text('a row that is passed on', '(order) => describe(order)'),
  text('a relation that is passed on', '(order) => fullName(order.user)'),
  text('a callback over a relation', '(order) => order.lines.map((line) => line.id).join()'),
  text('a function of unknown', `{ from: 'user', using: describe }`),
  text('a function of {}', '(order: {}) => JSON.stringify(order)'),
  text('a function of Object', '(order: Object) => JSON.stringify(order)'),
  text('a function of a record', '(order: Record<string, unknown>) => Object.keys(order).join()'),
  text('a written relation of any', '(order: { user: any }) => fullName(order.user)'),
  text('a generic function', `{ from: 'user', using: labelOf }`),
  text('a rest pattern', '({ id, ...rest }) => Object.keys(rest).join()'),
  text('a rest parameter', '(...all: any[]) => all[0].note as string'),
  text('arguments', 'function (order) { return arguments[0].note as string }'),
  text('a computed key', `(order) => String(order[Math.random() > 1 ? 'id' : 'note'])`),
  text('a spread', '(order) => ({ ...order }).user.first'),
  text('in', `(order) => String('note' in order)`),
  text('hasOwnProperty', `(order) => String(order.hasOwnProperty('note'))`),
  text(
    'a name that is assigned again',
    '(order) => { let user = order.user; user = user.boss ?? user; return user.first }',
  ),
  text(
    'a var that is declared again',
    '(order) => { var user: any = order.user; var user: any = user.boss; return user.first as string }',
  ),
  text('a list inside a list', `{ from: ['user', 'lines'], using: (...[, lines]: any[]) => String(lines[0].id) }`),
  ['a returned relation', 'Order', '{ buyer: Name }', '{ fields: { buyer: (order) => order.user } }'],
  ['a generic identity', 'Order', '{ user: Name }', '{ fields: { user: { using: itself } } }'],
  ['a hook', 'Order', '{ id: number }', '{ after: (dto, order) => { describe(order) } }'],
  [
    'a condition',
    'Order',
    '{ id?: number }',
    `{ fields: { id: { from: 'id', when: (id, order) => describe(order) } } }`,
  ],
  ['whenEach', 'Order', '{ user?: Name }', '{ whenEach: (value) => describe(value) }'],
  ['an unknown target', 'Order', '{ user: unknown }', ''],
  ['an any target', 'Order', '{ lines: any[] }', ''],
  ['an object target', 'Order', '{ user: object }', ''],
  ['a record of anything', 'Order', '{ user: Record<string, unknown> }', ''],
  ['JSON text', 'Order', '{ user: string }', `{ fields: { user: { encoding: 'json' } } }`],
  ['a used mapper that passes a row on', 'Line', '{ order: { user: any } }', '{ uses: [toUntyped] }'],
  ['a used mapper of entries', 'Order', '{ user: Map<string, unknown> }', '{ uses: [toEntries] }'],
  ['a used mapper that looks keys up', 'Order', '{ user: { FIRST: string } }', '{ uses: [toLookedUp] }'],
  ['a target that holds itself', 'User', 'Chief', `{ fields: { name: 'first' } }`],
  ['targets that hold each other', 'User', 'Staff', ''],
]
