import { test } from 'vitest'
import { useBrowser } from './page.js'

const open = useBrowser()

/** Opens a mapper that hands its input back, and gives a function that checks what an input shows. */
async function openEcho() {
  const { replace, expectResult } = await open('rename')
  await replace(
    'Types and mappers',
    `import { defineMapper } from 'mapwright'
class Point { x = 1 }
export const echo = defineMapper<unknown, unknown>()`,
  )
  return async (input, shown) => {
    await replace('Sample input', input)
    await expectResult().toMatch(shown)
  }
}

test('values that JSON cannot hold are shown as what they are', async () => {
  const expectShown = await openEcho()
  await expectShown('[new Point(), 1n, -0, undefined, NaN]', '[Point { x: 1 }, 1n, -0, undefined, NaN]')
  await expectShown('[new Uint8Array(2), new Date(NaN)]', '[Uint8Array [0, 0], Invalid Date]')
  await expectShown("new URL('http://localhost/a')", "URL('http://localhost/a')")
  await expectShown('((loop) => (loop.self = loop))({})', '{ self: [Circular] }')
  await expectShown('(function* () { for (;;) yield 1 })()', 'Returned [ 1, 1, 1,')
  await expectShown('(async function* () { yield 1; yield 2 })()', '[1, 2]')
})

test('code that never ends is stopped, and the next run works', async () => {
  const expectShown = await openEcho()
  await expectShown('(() => { for (;;); })()', /^Stopped .* 2 seconds/)
  await expectShown('1 + 1', 'Returned 2')
  await expectShown('new Promise(() => {})', /^Stopped/)
})

test('input that cannot be read, or that throws, says so', async () => {
  const expectShown = await openEcho()
  await expectShown('{ a: ', /^Bad input/)
  await expectShown('missing', 'ReferenceError missing is not defined')
  await expectShown('Promise.reject(7)', 'Thrown 7')
})

test('the code sees no page, no earlier run and no server', async () => {
  const expectShown = await openEcho()
  await expectShown('(globalThis.left = typeof document)', "Returned 'undefined'")
  await expectShown("'left' in globalThis", 'Returned false')
  await expectShown('fetch(location.origin)', /^TypeError/)
})
