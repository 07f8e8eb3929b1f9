import { expect, test } from 'vitest'
import { useBrowser } from './page.js'

const open = useBrowser()

test('Tab goes through every control and editor, and is trapped by none', async () => {
  const { page, expectResult } = await open('rename')
  await expectResult().toMatch('Returned')
  const stops = `example reset theme maximise source mapper maximise diagram maximise generated
    maximise input maximise result split-columns split-upper split-lower`.split(/\s+/)
  const visited = []
  while (visited.length < stops.length) {
    await page.keyboard.press('Tab')
    visited.push(
      await page.evaluate(() => document.activeElement.closest('[id]')?.id ?? document.activeElement.className),
    )
  }
  expect(visited).toEqual(stops)
})

test('the keyboard chooses an example', async () => {
  const { page, expectResult } = await open('rename')
  await page.keyboard.press('Tab')
  await page.keyboard.press('End')
  await expectResult().toBe('Returned {}')
})

test('the theme follows the system until it is switched', async () => {
  const { page } = await open('rename', { colorScheme: 'dark' })
  const brightness = () => page.evaluate(() => Number(/\d+/.exec(getComputedStyle(document.body).backgroundColor)))
  expect(await brightness()).toBeLessThan(50)
  await page.getByRole('button', { name: 'Light theme' }).press('Enter')
  await page.reload()
  expect(await brightness()).toBeGreaterThan(200)
})

test.each([360, 800, 1100])('a window %i pixels wide does not scroll sideways', async (width) => {
  const { page, expectResult } = await open('patch', { viewport: { width, height: 700 } })
  await expectResult().toMatch('Target updated in place')
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(width)
})
