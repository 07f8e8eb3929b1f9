import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import parser from '@typescript-eslint/parser'
import { Linter } from 'eslint'
import mapwright from '../../dist/hosts/eslint.js'
import { mapperFile, mapperModule, typesFile, typesModule } from '../build/corpus.js'
import { median } from '../support/statistics.js'

/** A pause between two keys. */
const PAUSE = 150
const EDITED = 500

export default async function timeLinting({ root, edits }) {
  const linter = new Linter({ cwd: root })
  const config = [{ files: ['**/*.ts'], languageOptions: { parser } }, mapwright.configs.recommended]

  /** `prepare` gives a text, and the words that its one problem must have, so that a stale answer cannot count. */
  async function time(rounds, file, prepare) {
    const times = []
    for (let round = 1; round <= rounds; round++) {
      const [text, expected] = prepare(round)
      const started = performance.now()
      const messages = linter.verify(text, config, join(root, file)).map(({ message }) => message)
      times.push(performance.now() - started)
      const isRight = expected ? messages.some((each) => each.includes(expected)) : messages.length === 0
      if (!isRight) throw new Error(`${file} got a wrong answer: ${JSON.stringify(messages)}`)
      await sleep(PAUSE)
    }
    return { median: median(times), slowest: rounds > 1 ? Math.max(...times) : undefined }
  }

  const [file, text] = [mapperFile(EDITED), mapperModule(EDITED)]
  const withRule = (rule) => text.replace("id: 'key'", `id: 'key', ${rule}`)
  await time(1, 'src/plain.ts', () => ['export {}'])
  return {
    plain: await time(edits, 'src/plain.ts', (round) => [`export const all = new Map<string, ${round}>()`]),
    first: await time(1, file, () => [text]),
    sound: await time(edits, file, (round) => [withRule(`field1: { value: ${round} }`)]),
    broken: await time(edits, file, (round) => [withRule(`field1: 'typo${round}'`), `typo${round}`]),
    types: await time(edits, file, (round) => {
      const added = `export interface Order${EDITED}Dto { added${round}: string }`
      writeFileSync(join(root, typesFile(EDITED)), typesModule(EDITED) + added)
      return [text, `added${round}`]
    }),
  }
}
