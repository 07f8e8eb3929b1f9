import { defineUpdater } from 'mapwright'

interface Board {
  readonly title: string
  readonly owner: { readonly name: string }
  readonly tasks: readonly Task[]
}

interface Task {
  readonly id: number
  readonly text: string
  readonly done: boolean
}

interface BoardPatch {
  title?: string
  tasks?: { id: number; text?: string; done?: boolean }[]
}

export const patchBoard = defineUpdater<BoardPatch, Board>({
  immutable: true,
  fields: { tasks: { mergeBy: 'id' } },
})
