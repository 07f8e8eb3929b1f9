import { defineUpdater } from 'mapwright'
import { act, type Dispatch, memo, StrictMode, useReducer } from 'react'
import { render } from './page'

type Todo = Readonly<{ id: number; text: string; isDone: boolean }>
type Board = Readonly<{ title: string; todos: readonly Todo[] }>
type Patch = { title?: string; todos?: { id: number; isDone?: boolean }[] }

const patchBoard = defineUpdater<Patch, Board>({ immutable: true, fields: { todos: { mergeBy: 'id' } } })
const FIRST: Board = { title: 'Chores', todos: ['wash', 'cook'].map((text, id) => ({ id, text, isDone: false })) }

const rendered = new Set<string>()
let dispatch: Dispatch<Patch>

const Row = memo(({ todo }: { todo: Todo }) => {
  rendered.add(todo.text)
  return <li>{todo.isDone ? `${todo.text} (done)` : todo.text}</li>
})

const List = memo(({ board }: { board: Board }) => {
  rendered.add('board')
  return board.todos.map((todo) => <Row key={todo.id} todo={todo} />)
})

function App() {
  const [board, send] = useReducer(patchBoard, FIRST)
  dispatch = send
  return (
    <ul title={board.title}>
      <List board={board} />
    </ul>
  )
}

// Strict mode runs each reducer twice, which would show a change of the old state.
const list = render(
  <StrictMode>
    <App />
  </StrictMode>,
).querySelector('ul')!

function look() {
  const html = `${list.title}: ${[...list.children].map((row) => row.textContent).join(', ')}`
  const seen = { html, rendered: [...rendered] }
  rendered.clear()
  return seen
}

const PATCHES: Patch[] = [
  { todos: [{ id: 0 }, { id: 1, isDone: true }] },
  { todos: [{ id: 1 }, { id: 0 }] },
  { title: 'Chores', todos: [{ id: 1, isDone: true }, { id: 0 }] },
]
export const reducer = [look(), ...PATCHES.map((patch) => (act(() => dispatch(patch)), look()))]
