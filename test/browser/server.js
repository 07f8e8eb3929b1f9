import { launchPlayground } from '../support/playground.js'

/** One playground serves every test file. */
export default async function setup({ provide }) {
  const playground = await launchPlayground()
  provide('url', playground.url)
  return () => playground.stop()
}
