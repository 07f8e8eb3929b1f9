// Makes docs/tools/editor.png: real ESLint lints a small project, and CodeMirror shows its report in Chromium.
// It needs a build, and the packages that `npm run test:hosts` installs.
import { execSync } from 'node:child_process'
import { createRequire } from 'node:module'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import { chromium } from 'playwright-core'
import { withProject } from '../bench/support/project.js'
import mapwright from '../dist/hosts/eslint.js'

const root = fileURLToPath(new URL('..', import.meta.url))
const load = createRequire(join(root, 'test/slow-hosts/package.json'))

const TEXT = `import { defineMapper } from 'mapwright'

type Car = { make: string; numberOfSeats: number; built: Date }
type CarDto = { make: string; seatCount: number; year: string }

export const toCarDto = defineMapper<Car, CarDto>({
  fields: {
    year: { from: (car) => car.built, dateFormat: 'yyyy' },
  },
})
`

const EDITOR = `
import { javascript } from '@codemirror/lang-javascript'
import { lintGutter, openLintPanel, setDiagnostics } from '@codemirror/lint'
import { basicSetup, EditorView } from 'codemirror'

globalThis.show = (doc, messages) => {
  const extensions = [basicSetup, javascript({ typescript: true }), lintGutter()]
  const view = new EditorView({ doc, extensions, parent: document.body })
  const offsetOf = (line, column) => view.state.doc.line(line).from + column - 1
  view.dispatch(setDiagnostics(view.state, messages.map((each) => ({
    from: offsetOf(each.line, each.column),
    to: offsetOf(each.endLine, each.endColumn),
    severity: each.severity === 2 ? 'error' : 'warning',
    source: each.ruleId,
    message: each.message,
    actions: each.suggestions.map(({ desc }) => ({ name: desc, apply() {} })),
  }))))
  openLintPanel(view)
}`

const STYLE = `body { margin: 0; font-size: 15px } .cm-editor { height: 100vh }
  .cm-panel-lint ul { max-height: none !important; font: 14px/1.4 sans-serif }
  .cm-panel-lint [aria-selected] { background: none !important; color: inherit !important }
  .cm-diagnostic { white-space: normal !important }
  .cm-diagnosticAction { display: block; margin: 6px 0 !important; padding: 3px 8px !important }`

const messages = await withProject({ 'src/car.ts': TEXT }, (project) => {
  const config = [{ files: ['**/*.ts'], languageOptions: { parser: load('@typescript-eslint/parser') } }]
  const { Linter } = load('eslint')
  return new Linter({ cwd: project }).verify(
    TEXT,
    [...config, mapwright.configs.recommended],
    join(project, 'src/car.ts'),
  )
})

const { outputFiles } = await build({ stdin: { contents: EDITOR, resolveDir: root }, bundle: true, write: false })
const browser = await chromium.launch({ executablePath: execSync('command -v chromium').toString().trim() })
try {
  const page = await browser.newPage({ viewport: { width: 860, height: 380 }, deviceScaleFactor: 1.5 })
  await page.setContent(`<style>${STYLE}</style>`)
  await page.addScriptTag({ content: outputFiles[0].text })
  await page.evaluate(([text, found]) => globalThis.show(text, found), [TEXT, messages])
  await page.locator('.cm-panel-lint').waitFor()
  await page.screenshot({ path: join(root, 'docs/tools/editor.png') })
} finally {
  await browser.close()
}
