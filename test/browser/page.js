import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'
import { afterAll, beforeAll, expect, inject, onTestFinished } from 'vitest'

const BROWSER_NAMES = ['chromium', 'chromium-browser', 'google-chrome']

function findChromium() {
  const folders = process.env.PATH.split(delimiter)
  const found = BROWSER_NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)
  if (!found) throw new Error(`The browser tests need one of these on PATH: ${BROWSER_NAMES.join(', ')}.`)
  return found
}

/** Starts a browser for this test file, and gives the function that opens an example in a new tab. */
export function useBrowser() {
  let browser
  beforeAll(async () => {
    browser = await chromium.launch({ executablePath: findChromium(), args: ['--disable-gpu', '--disable-quic'] })
  })
  afterAll(() => browser.close())

  return async (example, { url = inject('url'), ...options } = {}) => {
    const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options })
    const page = await context.newPage()
    const mishaps = []
    page.on('pageerror', (error) => mishaps.push(error.message))
    // Every test also shows that the page works offline.
    page.on('request', (request) => request.url().includes(url) || mishaps.push(request.url()))
    onTestFinished(async () => {
      await context.close()
      expect(mishaps).toEqual([])
    })
    await page.goto(new URL(`#${example}`, url).href)
    return actionsOn(page)
  }
}

export function actionsOn(page) {
  const editor = (name) => page.getByRole('textbox', { name })
  const oneLine = (text) => text.replace(/\s+/g, ' ').trim()
  const replace = async (name, text) => {
    await editor(name).focus()
    await page.keyboard.press('ControlOrMeta+A')
    await page.keyboard.insertText(text)
  }
  return {
    page,
    editor,
    /** What these elements come to show, each on one line. */
    expectTexts: (selector) => expect.poll(async () => (await page.locator(selector).allInnerTexts()).map(oneLine)),
    /** What the result pane comes to show: its badge, then the value or the message. */
    expectResult: () => expect.poll(async () => oneLine(await page.innerText('.result-pane')).replace(/^Result /, '')),
    replace,
    /** Replaces the module, below an import of the package, and the sample input. */
    write: async (module, input) => {
      await replace('Sample input', input)
      await replace(
        'Types and mappers',
        `import { defineMapper, defineParser, defineUpdater } from 'mapwright'\n${module}`,
      )
    },
  }
}
