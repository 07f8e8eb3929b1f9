import { expect, onTestFinished, test } from 'vitest'
import { launchPlayground } from '../support/playground.js'
import { actionsOn, useBrowser } from './page.js'

const open = useBrowser()

const SOURCE = 'Types and mappers'

test("TypeScript's errors are shown in place, and a button applies each suggestion", async () => {
  const { page, replace, expectTexts, expectResult } = await open('blank')
  const press = (name) => page.getByRole('button', { name }).click()
  const call = '<{ first: string }, { name: string }>({ fields: { name: (a) => `${a.frist}` } })'
  await replace('Sample input', "{ first: 'Ada' }")
  await replace(SOURCE, `/* é 🚗 */ export const map = defineMapper${call}`)
  await press('Import defineMapper')
  await expectTexts('#source .cm-lintRange-error').toEqual(['frist'])
  await expectResult().toMatch('Returned. The module has type errors')
  await press('Change to first')
  await expectResult().toBe("Returned { name: 'Ada' }")

  await replace(SOURCE, "import { defineMapper } from 'mapwright'\nconst map = defineMaper<{ first: string }, {}>()")
  await expectTexts('#problems .place').toEqual(['Line 2: TS2552'])
  await expectResult().toBe('The mapper runs once its errors are fixed.')
  await press('Change to defineMapper')
  await expectTexts('#status').toEqual(['No problems'])
})

test("a button applies Mapwright's suggestion, as one step that can be undone", async () => {
  const { page, editor, expectTexts } = await open('mistakes')
  await page.locator('.suggestion', { hasText: 'unitPrice' }).click()
  await expectTexts('#status').toEqual(['1 error'])
  expect(await editor(SOURCE).innerText()).toContain("price: 'unitPrice'")
  await page.keyboard.press('ControlOrMeta+Z')
  await expectTexts('#status').toEqual(['2 errors'])
})

test('work outlasts its tab, and a reset can be undone', async () => {
  const first = await open('blank')
  await first.write('export const map = defineMapper<{ a: 1 }, { a: string }>()', '{ a: 1 }')
  const page = await first.page.context().newPage()
  const url = first.page.url()
  await first.page.close()
  await page.goto(url)
  const { expectResult } = actionsOn(page)
  await expectResult().toBe("Returned { a: '1' }")
  await page.getByRole('button', { name: 'Reset example' }).dblclick()
  await expectResult().toBe('Returned {}')
  await page.reload()
  await page.getByRole('button', { name: 'Undo reset' }).click()
  await expectResult().toBe("Returned { a: '1' }")
})

test('a second tab follows the first, and so cannot save over its work', async () => {
  const first = await open('blank')
  const page = await first.page.context().newPage()
  await page.goto(first.page.url())
  const { expectResult } = actionsOn(page)
  await expectResult().toBe('Returned {}')
  await first.page.bringToFront()
  await first.write('export const map = defineMapper<{ a: 1 }, { a: string }>()', '{ a: 1 }')
  await expectResult().toBe("Returned { a: '1' }")
})

test('the page finds a restarted server by itself', async () => {
  let playground = await launchPlayground()
  onTestFinished(() => playground.stop())
  const { write, expectTexts, expectResult } = await open('blank', { url: playground.url })
  await expectResult().toBe('Returned {}')
  await playground.stop()
  await write('export const map = defineMapper<number, string>()', '1')
  await expectTexts('#problems li').toEqual([expect.stringContaining('The server does not answer')])
  playground = await launchPlayground(new URL(playground.url).port)
  await expectResult().toBe("Returned '1'")
})
