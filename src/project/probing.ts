import { createFileSystemLayer } from 'typescript/fs'
import { limitTo } from '../support/limit.js'
import { Assignability } from '../types/assignability.js'
import { ModuleTypes } from '../types/module-types.js'
import { ShapeReader } from '../types/shape-reader.js'
import type { ProjectState } from './project-state.js'

/** Each round gets one level deeper into generic results. What is still open then is reported as unresolved. */
const MOST_ROUNDS = 16

/** Each round has a checker of its own, which costs memory in the sidecar. */
const inTurn = limitTo(2)

/** Asks, and asks again from a program with probes in it for as long as the answer needed new ones. */
export async function askWithProbes<Answer>(
  state: ProjectState,
  original: ModuleTypes,
  ask: (types: ModuleTypes) => Promise<Answer>,
): Promise<Answer> {
  let answer = await ask(original)
  let types = original
  for (let round = 0; round < MOST_ROUNDS && types.probes.hasQuestions; round++) {
    const module = await types.probes.nextRound()
    answer = await inTurn(async () => {
      const snapshot = await state.snapshot.update({
        fileSystem: createFileSystemLayer([...module.files].map(([file, { text }]) => [file, text] as const)),
        fileNotifications: { changed: [...module.files.keys()] },
        ensurePrograms: true,
      })
      try {
        const { program, checker } = snapshot.getProjects()[0]!
        const checked = {
          program,
          reader: new ShapeReader(checker, state.reader.fileNameOf),
          assignability: new Assignability(checker),
        }
        types = new ModuleTypes(checked, original.strictNulls, original.file, { module, original })
        return await ask(types)
      } finally {
        // A stopped sidecar has freed it already.
        await snapshot.dispose().catch(() => undefined)
      }
    })
  }
  return answer
}
