import { expect, test } from 'vitest'
import { useBrowser } from './page.js'

const open = useBrowser()

const SOURCE = 'Types and mappers'
const IMPORT = "import { defineMapper } from 'mapwright'\n"

test('problems are underlined and listed, and typing their fixes brings the code and the result', async () => {
  const { page, editor, expectTexts, expectResult } = await open('mistakes')
  await expectTexts('#problems .place').toEqual(['Line 15: nullable-to-required', 'Line 15: unmapped-target'])
  const underlined = await page.locator('.cm-lintRange-error').allTextContents()
  expect(underlined.join('')).toContain('defineMapper<Product, ProductDto>')
  await expectTexts('.targets .error > :last-child').toEqual(['nullable-to-required', 'unmapped'])

  await page.getByRole('button', { name: 'unmapped-target' }).click()
  for (const key of ['ArrowLeft', 'ArrowDown', 'End', 'ArrowLeft', 'ArrowLeft']) await page.keyboard.press(key)
  await page.keyboard.type("price: 'unitPrice', description: { default: 'None' }")

  await expectResult().toBe("Returned { name: 'Teapot', description: 'None', price: 24 }")
  expect(await editor('Generated code').innerText()).toContain('price: product.unitPrice')
  expect(await page.locator('.cm-lintRange, #problems li').count()).toBe(0)
})

test('an underline is in place after accents and emoji', async () => {
  const { page, replace } = await open('rename')
  const call = "defineMapper<{ name: string }, { title: string }>({ fields: { title: 'nmae' } })"
  await replace(SOURCE, `${IMPORT}/* é 🚗 */ export const map = ${call}`)
  const underlined = async () => (await page.locator('.cm-lintRange-error').allTextContents()).join('')
  await expect.poll(underlined).toMatch(/^(?:title|'nmae')$/)
})

test('the diagram has a labelled line for each mapping, and marks what is dropped in nested pairs', async () => {
  const { page, expectTexts } = await open('nested')
  await expectTexts('figcaption b').toEqual(['Order', 'OrderDto', 'User', 'UserDto'])
  await expectTexts('.sources .name').toEqual(['id', 'placedAt', 'customer', 'items.length', 'name', 'passwordHash'])
  await expectTexts('.conversion').toEqual(['number to string', 'Date to string', 'new UserDto', 'copy', 'copy'])
  await expectTexts('.dropped').toEqual(['passwordHash dropped'])
  expect(await page.locator('#diagram path').count()).toBe(5)

  await page.locator('.targets li', { hasText: 'itemCount' }).hover()
  await expectTexts('li.lit .name').toEqual(['items.length', 'itemCount'])
})

test('an updater marks what it changed and what it leaves alone', async () => {
  const { expectTexts } = await open('patch')
  await expectTexts('.changed').toEqual(["bio: null, // was 'Mathematician'", "city: 'Bath', // was 'London'"])
  await expectTexts('figcaption b').toEqual(['ProfilePatch', 'Profile', 'ProfilePatch.address', 'Profile.address'])
  await expectTexts('.unmapped').toEqual(['id left alone'])
})

test('the chosen mapper is drawn, and run on the edited input', async () => {
  const { page, replace, expectResult, expectTexts } = await open('inverse')
  await expectTexts('#signature').toEqual(['toPerson(source)'])
  await page.getByRole('combobox', { name: 'Mapper' }).selectOption('toForm')
  await replace('Sample input', "{ name: 'Al', born: new Date(0), address: { city: 'Bath' } }")
  await expectResult().toBe("Returned { fullName: 'Al', born: '01/01/1970', city: 'Bath' }")
  await expectTexts('figcaption b').toEqual(['Person', 'PersonForm'])
})

test('a syntax error keeps the last code and diagram, dimmed', async () => {
  const { page, replace, expectResult, expectTexts } = await open('rename')
  await expectResult().toMatch('Returned')
  await replace(SOURCE, 'const a = )')
  await expectTexts('#status').toEqual(['1 error'])
  expect(await page.innerText('#generated.stale')).toContain('numberOfSeats')
  expect(await page.innerText('#diagram.stale')).toContain('seatCount')
})

test('edits outlast a visit to another example and a reload, until they are reset', async () => {
  const { page, replace, expectResult } = await open('classes')
  await replace('Sample input', "{ id: '99', email: '' }")
  await page.getByLabel('Example').selectOption('async')
  await expectResult().toMatch('Promise resolved')
  await page.goBack()
  await page.reload()
  await expectResult().toMatch('id: 99')
  await page.getByRole('button', { name: 'Reset example' }).click()
  await expectResult().toMatch('id: 7')
})

test('markup in names, values, errors and problems is shown as text', async () => {
  const { page, replace, expectResult, expectTexts } = await open('rename')
  const markup = '<mark>hi</mark>'
  const mapperFrom = (source) => `${IMPORT}export const map = defineMapper<${source}, { '${markup}': string }>()`

  await replace(SOURCE, mapperFrom('{ other: string }'))
  await expectTexts('#problems li').toEqual([expect.stringContaining(markup)])
  await expectTexts('.targets .name').toEqual([markup])

  await replace(SOURCE, mapperFrom(`{ '${markup}': string }`))
  await replace('Sample input', `{ '${markup}': '${markup}' }`)
  await expectResult().toBe(`Returned { '${markup}': '${markup}' }`)
  await replace('Sample input', `(() => { throw new Error('${markup}') })()`)
  await expectResult().toBe(`Error ${markup}`)
  expect(await page.locator('mark').count()).toBe(0)
})

test('an import of another module and an oversized text are explained', async () => {
  const { replace, expectTexts } = await open('rename')
  await replace(SOURCE, "import { z } from 'zod'")
  await expectTexts('#problems button').toEqual(['Line 1: playground-import'])
  await replace(SOURCE, `// ${'long '.repeat(13_000)}`)
  await expectTexts('#problems li').toEqual([expect.stringContaining('at most 64 kB')])
})
