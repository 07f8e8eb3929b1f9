import type { LoaderContext } from 'webpack'
import { helperModule } from '../shared-helpers.js'

/** Answers in the pitching phase, so that webpack and Rspack never look for a file. */
export function pitch(this: LoaderContext<unknown>): string {
  return helperModule(this.resource)
}
