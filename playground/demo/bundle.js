import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { build } from 'esbuild'
import mapwright from 'mapwright/esbuild'

/** Bundles the example with the plugin, and gives the bundle's text and the mapper that it exports. */
export async function bundleExample() {
  const { outputFiles } = await build({
    entryPoints: [fileURLToPath(new URL('pull-request-view.ts', import.meta.url))],
    bundle: true,
    format: 'esm',
    write: false,
    plugins: [mapwright({ cache: false })],
  })
  const code = outputFiles[0].text
  const { toPullRequestView } = await import(`data:text/javascript,${encodeURIComponent(code)}`)
  return { code, toPullRequestView }
}

/** The `pull_request` payloads that GitHub publishes as examples. */
export function loadPayloads() {
  const events = createRequire(import.meta.url)('@octokit/webhooks-examples')
  return events.find(({ name }) => name === 'pull_request').examples
}
