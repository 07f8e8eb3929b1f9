// The process behind compiler-process.ts. It ends when its parent does.
import { createJiti } from 'jiti'

const loading = createJiti(import.meta.url).import('./compile.ts')

process.on('disconnect', () => process.exit())
process.on('message', async (text) => {
  try {
    const { compile } = await loading
    process.send({ compilation: await compile(text) })
  } catch (error) {
    process.send({ failure: `The compiler failed: ${error.message}` })
  }
})
