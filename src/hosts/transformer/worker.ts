import { runAsWorker } from 'synckit'
import { standaloneDriver } from '../drivers.js'
import type { Module, Outcome, Project } from './compile.js'

runAsWorker(async ({ options, root, staysOpen }: Project, modules: readonly Module[]) => {
  const driver = standaloneDriver(options, root)
  try {
    return await Promise.all(
      modules.map(async ({ file, text, becomesCommonJs }): Promise<Outcome | undefined> => {
        const compiled = await driver.compile(text, file, { isTyped: false, becomesCommonJs })
        return compiled && { output: compiled.output, diagnostics: compiled.diagnostics }
      }),
    )
  } finally {
    if (!staysOpen) await driver.close()
  }
})
