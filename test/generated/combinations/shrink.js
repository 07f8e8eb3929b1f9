import { failuresOf } from './trial.js'

const LISTS = ['extends', 'prototypes', 'uses', 'variants', 'rules']

/** Takes options out of a failing program, one by one, for as long as it fails in the same way. It changes the program. */
export async function shrunk(compile, failure) {
  let smallest = failure

  async function attempt(owner, key, value) {
    const before = owner[key]
    owner[key] = value
    const [found] = await failuresOf(compile, [failure.program])
    if (found?.kind === failure.kind) smallest = found
    else owner[key] = before
  }

  async function removeEach(owner, key) {
    for (const item of owner[key]) {
      const others = owner[key].filter((other) => other !== item)
      await attempt(owner, key, others)
    }
  }

  async function shrink(config) {
    for (const key of LISTS) await removeEach(config, key)
    for (const key of ['inverseOf', 'isSpread', 'everywhere', 'keepsNull', 'isPartial'])
      if (config[key]) await attempt(config, key, undefined)
    if (config.inverseOf) await removeEach(config.inverseOf, 'turns')
    const parts = [...LISTS.flatMap((key) => config[key]), ...config.rules.map(({ using }) => using)]
    for (const part of parts) if (part?.rules) await shrink(part)
  }

  await shrink(failure.program.config)
  return smallest
}
