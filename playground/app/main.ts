import { requestCompilation, type Answer } from './compile-client.ts'
import { showDiagram } from './diagram/draw.ts'
import { setUpPointing } from './diagram/pointing.ts'
import { byId, setBadge } from './dom.ts'
import { canUndoReset, loadDraft, onSaveInOtherTab, resetDraft, saveDraft, undoReset } from './drafts.ts'
import { Editor, EXPRESSION, MODULE } from './editor.ts'
import { type Example, EXAMPLES } from './examples.ts'
import { clearGenerated, showGenerated } from './generated.ts'
import { MapperMenu, parametersOf } from './mapper-menu.ts'
import { setUpPanes } from './panes.ts'
import { showProblems } from './problems.ts'
import { showOutcome, showRunning, showWaiting } from './run/result.ts'
import { Runner } from './run/runner.ts'
import { underlineInput } from './run/underline-input.ts'
import { SampleInputs } from './sample-inputs.ts'
import { setUpTheme } from './theme.ts'

const TYPING_PAUSE_MS = 150
const RETRY_MS = 1000
const NOT_SAVED = "The browser's storage is full or switched off, so your edits end with this tab."

const source = new Editor(byId('source'), { label: 'Types and mappers', language: MODULE, onEdit })
const input = new Editor(byId('input'), { label: 'Sample input', language: EXPRESSION, onEdit })
const inputs = new SampleInputs(input)
const exampleMenu = byId<HTMLSelectElement>('example')
const mapperMenu = new MapperMenu(() => {
  showMapper()
  save()
})
const runner = new Runner((outcome) => {
  showOutcome(outcome, hasErrors())
  underlineInput(input, (outcome.kind === 'failed' && outcome.issues) || [])
})

let example: Example
let compiled: (Answer & { readonly text: string }) | undefined
let isCompiling = false
let pause: number | undefined

function hasErrors(): boolean {
  return compiled?.problems.some(({ severity }) => severity === 'error') ?? false
}

function openExample(): void {
  example = EXAMPLES.find(({ id }) => `#${id}` === location.hash) ?? EXAMPLES[0]!
  const draft = loadDraft(example)
  exampleMenu.value = example.id
  byId('summary').textContent = example.summary
  byId('undo-reset').hidden = !canUndoReset(example)
  source.load(draft.source)
  inputs.load(draft)
  compiled = undefined
  runner.stop()
  mapperMenu.clear(draft.mapper)
  clearGenerated()
  showWaiting('')
  showProblems(source, [])
  byId('diagram').replaceChildren()
  setBadge(byId('status'), 'quiet', 'Compiling…')
  void refresh()
}

function save(): void {
  const isSaved = saveDraft(example, { source: source.text, ...inputs.saved })
  byId('summary').textContent = isSaved ? example.summary : NOT_SAVED
}

function onEdit(): void {
  save()
  runner.stop()
  showRunning()
  if (compiled?.text !== source.text) setBadge(byId('status'), 'quiet', 'Compiling…')
  refreshIn(TYPING_PAUSE_MS)
}

function refreshIn(milliseconds: number): void {
  clearTimeout(pause)
  pause = window.setTimeout(() => void refresh(), milliseconds)
}

/** One request is out at a time, and an answer to text that has changed since is never shown. */
async function refresh(): Promise<void> {
  if (isCompiling) return
  isCompiling = true
  if (compiled?.isUnanswered) compiled = undefined
  while (compiled?.text !== source.text) {
    const { text } = source
    compiled = { ...(await requestCompilation(text)), text }
  }
  isCompiling = false
  if (compiled.isUnanswered) refreshIn(RETRY_MS)
  showProblems(source, compiled.problems)
  // Text that does not parse, or that misspells `defineMapper`, has no mappers. The last diagram stays until it has.
  const isUnread = hasErrors() && compiled.mappers.length === 0
  byId('diagram').classList.toggle('stale', isUnread)
  if (!isUnread) mapperMenu.offer(compiled.mappers)
  showMapper()
}

function showMapper(): void {
  const mapper = mapperMenu.current
  const { code, script, mappers = [] } = compiled ?? {}
  const parameters = mapper ? parametersOf(mapper) : []
  if (mapper?.name !== undefined) inputs.switchTo(mapper.name, mapperMenu.all)
  showGenerated(hasErrors() && mappers.length === 0 ? undefined : code, mapper?.name)
  showDiagram(byId('diagram'), mapper)
  byId('signature').textContent = mapper ? `${mapper.name ?? ''}(${parameters.join(', ')})` : ''
  runner.stop()
  if (compiled?.text !== source.text) showRunning()
  else if (script === undefined && hasErrors()) showWaiting('The mapper runs once its errors are fixed.')
  else if (script === undefined || mapper?.name === undefined) showWaiting('Assign a mapper to a const to run it.')
  else if (input.text.trim() === '') showWaiting(`Write a sample input to run ${mapper.name}.`)
  else {
    showRunning()
    runner.run({ script, name: mapper.name, kind: mapper.kind, parameters, input: input.text })
  }
}

setUpTheme(byId('theme'))
setUpPanes(document.querySelector('main')!)
setUpPointing(byId('diagram'), byId('readout'))
exampleMenu.append(...EXAMPLES.map(({ title, id }) => new Option(title, id)))
exampleMenu.addEventListener('change', () => (location.hash = exampleMenu.value))
addEventListener('hashchange', openExample)
onSaveInOtherTab(() => example, openExample)
byId('reset').addEventListener('click', () => {
  resetDraft(example)
  openExample()
})
byId('undo-reset').addEventListener('click', () => {
  undoReset(example)
  openExample()
  byId('reset').focus()
})
openExample()
