import { expect, test } from 'vitest'
import { useBrowser } from './page.js'

const open = useBrowser()

const RESULTS = {
  rename: "Returned { make: 'Morris', model: 'Minor', seatCount: 4, driverName: 'Ada', }",
  nested: "Returned { id: '1042', placedAt: '2024-03-09T10:30:00.000Z', buyer: { name: 'Ada' }, itemCount: 2, }",
  'snake-case': "Returned { userId: 7, firstName: 'Ada', displayName: 'Anonymous' }",
  computed: "Returned { title: 'Teapot (blue)', total: 49, currency: 'EUR' }",
  conversions:
    "Returned { id: '9007199254740993', total: '$1,234.50', issuedAt: Date('2024-03-09T09:30:00.000Z'), dueOn: '08.04.2024', }",
  'bad-input': /^MappingError .*SignUp\.age.* field: 'age' value: '42abc'$/,
  mistakes: 'The mapper runs once its errors are fixed.',
  enums: "Returned { status: 'settled', method: { kind: 'card', last4: '4242' }, }",
  collections:
    "Returned { tags: Set ['tea', 'travel'], votes: Map { 'up' => 12, 'down' => 1 }, position: [51.5, -0.12], }",
  classes: "Returned Account { id: 7, email: 'ada@example.com' }",
  inverse: "Returned { name: 'Ada Lovelace', born: Date('1815-12-10T00:00:00.000Z'), address: { city: 'London' }, }",
  async: "Promise resolved { title: 'Notes', author: 'User 7' }",
  patch:
    "Target updated in place { id: 7, name: 'Ada', bio: null, // was 'Mathematician' address: { street: '12 High Street', city: 'Bath', // was 'London' }, }",
  immutable:
    "Returned a new object { title: 'Trip', owner: { name: 'Ada' }, tasks: [ { id: 1, text: 'Pack', done: false }, { id: 2, text: 'Book', done: true, // was false }, ], }",
  parser:
    '3 issues input.lines[1].sku: expected a string input.placed_at: expected an ISO 8601 date input.lines[0].quantity: must be positive',
  form: "Returned { name: 'Ada', arrival: Date('2025-06-01T00:00:00.000Z'), breakfast: true, guests: [{ name: 'Byron', age: 9 }], }",
}

test('the menu holds the examples that are tested here', async () => {
  const { page } = await open('')
  const ids = await page.locator('#example option').evaluateAll((options) => options.map(({ value }) => value))
  expect(ids).toEqual([...Object.keys(RESULTS), 'blank'])
})

test.each(Object.entries(RESULTS))('%s gives its result and a diagram', async (id, result) => {
  const { page, expectResult } = await open(id)
  await expectResult().toMatch(result)
  expect(await page.innerText('#status')).toBe(id === 'mistakes' ? '2 errors' : 'No problems')
  expect(await page.locator('#diagram path').count()).toBeGreaterThan(0)
})
