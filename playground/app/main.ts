import type { Compilation } from '../protocol.ts'
import { requestCompilation } from './compile-client.ts'
import { showDiagram } from './diagram/draw.ts'
import { byId, setBadge } from './dom.ts'
import { dropDraft, loadDraft, saveDraft } from './drafts.ts'
import { Editor, EXPRESSION, MODULE } from './editor.ts'
import { type Example, EXAMPLES } from './examples.ts'
import { clearGenerated, showGenerated } from './generated.ts'
import { MapperMenu, signatureOf } from './mapper-menu.ts'
import { showProblems } from './problems.ts'
import { showOutcome, showWaiting } from './run/result.ts'
import { Runner } from './run/runner.ts'
import { setUpTheme } from './theme.ts'

const TYPING_PAUSE_MS = 150

const source = new Editor(byId('source'), { label: 'Types and mappers', language: MODULE, onEdit })
const input = new Editor(byId('input'), { label: 'Sample input', language: EXPRESSION, onEdit })
const exampleMenu = byId<HTMLSelectElement>('example')
const mapperMenu = new MapperMenu(showMapper)
const runner = new Runner(showOutcome)

let compiled: (Compilation & { readonly text: string }) | undefined
let isCompiling = false
let pause: number | undefined

function currentExample(): Example {
  return EXAMPLES.find(({ id }) => `#${id}` === location.hash) ?? EXAMPLES[0]!
}

function openExample(): void {
  const example = currentExample()
  const draft = loadDraft(example)
  exampleMenu.value = example.id
  byId('summary').textContent = example.summary
  source.load(draft.source)
  input.load(draft.input)
  compiled = undefined
  runner.stop()
  mapperMenu.clear()
  clearGenerated()
  showWaiting('')
  showProblems(source, [])
  byId('diagram').replaceChildren()
  setBadge(byId('status'), 'quiet', 'Compiling…')
  void refresh()
}

function onEdit(): void {
  saveDraft(currentExample(), { source: source.text, input: input.text })
  clearTimeout(pause)
  pause = window.setTimeout(() => void refresh(), TYPING_PAUSE_MS)
}

/** One request is out at a time, and an answer to text that has changed since is never shown. */
async function refresh(): Promise<void> {
  if (isCompiling) return
  isCompiling = true
  while (compiled?.text !== source.text) {
    const { text } = source
    compiled = { ...(await requestCompilation(text)), text }
  }
  isCompiling = false
  showProblems(source, compiled.problems)
  // Text that does not parse has no mappers, and the last diagram stays until it does.
  const isUnread = compiled.code === undefined && compiled.mappers.length === 0
  byId('diagram').classList.toggle('stale', isUnread)
  if (!isUnread) mapperMenu.offer(compiled.mappers)
  showMapper()
}

function showMapper(): void {
  const mapper = mapperMenu.current
  showGenerated(compiled?.code, mapper?.name)
  showDiagram(byId('diagram'), mapper)
  byId('signature').textContent = mapper ? signatureOf(mapper) : ''
  runner.stop()
  if (compiled?.code === undefined) showWaiting('The mapper runs once its errors are fixed.')
  else if (mapper?.name === undefined) showWaiting('Assign a mapper to a const to run it.')
  else runner.run({ code: compiled.code, name: mapper.name, kind: mapper.kind, input: input.text })
}

setUpTheme(byId('theme'))
exampleMenu.append(...EXAMPLES.map(({ title, id }) => new Option(title, id)))
exampleMenu.addEventListener('change', () => (location.hash = exampleMenu.value))
addEventListener('hashchange', openExample)
byId('reset').addEventListener('click', () => {
  dropDraft(currentExample())
  openExample()
})
openExample()
