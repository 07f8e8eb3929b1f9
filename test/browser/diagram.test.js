import { expect, test } from 'vitest'
import { useBrowser } from './page.js'

const open = useBrowser()

const NAMES = Array.from({ length: 40 }, (_, index) => `preferredShippingAddressLine${index}`)
const SHUFFLED = NAMES.map((_, index) => NAMES[(index * 7) % 40])
const fieldsOf = (names) => names.map((name) => `  ${name}: string`).join('\n')
const WIDE = `interface Row {\n${fieldsOf(SHUFFLED)}\n}\ninterface Dto {\n${fieldsOf(NAMES)}\n}
export const toDto = defineMapper<Row, Dto>()`
const WIDE_INPUT = JSON.stringify(Object.fromEntries(NAMES.map((name) => [name, 'a'])))

async function openWide(options) {
  const actions = await open('blank', options)
  await actions.write(WIDE, WIDE_INPUT)
  await actions.expectResult().toMatch('Returned { preferred')
  return { ...actions, boxOf: (selector) => actions.page.locator(selector).last().boundingBox() }
}

test('each of 40 sources stands beside its target, under the type names, and a row names both its ends', async () => {
  const { page, expectTexts, boxOf } = await openWide()
  await expectTexts('.sources .name').toEqual(NAMES)
  await page.locator('.row').nth(3).hover()
  await expectTexts('#readout').toEqual([`Row.${NAMES[3]} → Dto.${NAMES[3]}: copy`])

  await page.mouse.move(0, 0)
  await page.getByRole('button', { name: 'Maximise How the fields map' }).focus()
  for (const key of ['Tab', 'End']) await page.keyboard.press(key)
  await expectTexts('#readout').toEqual([`Row.${NAMES[39]} → Dto.${NAMES[39]}: copy`])
  expect((await boxOf('.sources li')).y).toBe((await boxOf('.targets li')).y)
  expect(await page.locator('#diagram').evaluate(({ scrollTop }) => scrollTop)).toBeGreaterThan(400)
  expect((await boxOf('figcaption')).y).toBeCloseTo((await boxOf('#diagram')).y, 0)

  const before = await boxOf('.diagram-pane')
  await page.locator('#split-columns').hover({ position: { x: 5, y: 50 } })
  await page.mouse.down()
  await page.mouse.move(before.x - 205, 300)
  await page.mouse.up()
  expect((await boxOf('.diagram-pane')).width).toBeCloseTo(before.width + 200, -1)
  await page.getByRole('separator', { name: 'Height of the diagram' }).press('ArrowDown')
  const resized = await boxOf('.diagram-pane')
  expect(resized.height).toBeGreaterThan(before.height)

  await page.getByRole('button', { name: 'Maximise How the fields map' }).click()
  expect(await boxOf('.diagram-pane')).toEqual(await boxOf('main'))
  await page.keyboard.press('Escape')
  expect(await boxOf('.diagram-pane')).toEqual(resized)
})

test('at 390 pixels no name is cut off or shrunk', async () => {
  const { page } = await openWide({ viewport: { width: 390, height: 800 } })
  const isReadable = await page.locator('.field .name').evaluateAll((names) =>
    names.map((name) => {
      const fits = name.getBoundingClientRect().right <= name.parentElement.getBoundingClientRect().right
      return fits && name.scrollWidth <= name.clientWidth + 1 && parseFloat(getComputedStyle(name).fontSize) >= 12
    }),
  )
  expect(isReadable).toEqual(Array(80).fill(true))
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390)
})

test('the panes keep their scroll positions through an edit and an error', async () => {
  const { page, editor, expectResult } = await openWide()
  const panes = page.locator('#diagram, #generated .cm-scroller, #result .cm-scroller')
  const positions = () => panes.evaluateAll((all) => all.map(({ scrollTop }) => Math.round(scrollTop)))
  await panes.evaluateAll((all) => all.forEach((pane) => (pane.scrollTop = 300)))
  await editor('Types and mappers').press('ControlOrMeta+End')
  await page.keyboard.insertText('\nconst one =')
  await expectResult().toMatch('once its errors are fixed')
  await page.keyboard.insertText(' 1')
  await expectResult().toMatch('Returned')
  await expect.poll(positions).toEqual([300, 300, 300])
})

test('a field that a helper or a hook can read is not struck out', async () => {
  const { write, expectTexts } = await open('blank')
  const mapperWith = (config) => `interface User { first: string; mail: string; hash: string }
const nameOf = (user: User) => user.first
export const map = defineMapper<User, { name: string }>(${config})`
  await write(mapperWith('{ fields: { name: nameOf } }'), '')
  await expectTexts('.sources li').toEqual([
    '(whole source)',
    'first may be read',
    'mail may be read',
    'hash may be read',
  ])
  await write(mapperWith("{ fields: { name: 'first' }, before: (user) => console.log(user.mail) }"), '')
  await expectTexts('.sources li').toEqual(['first', 'mail read', 'hash dropped'])
})
