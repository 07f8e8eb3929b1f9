import { createRequire } from 'node:module'

const WEBHOOKS = createRequire(import.meta.url)('@octokit/webhooks-examples')
// The oldest examples lack a field that the types require.
const EVENTS = WEBHOOKS.find(({ name }) => name === 'pull_request').examples.filter(
  (event) => 'draft' in event.pull_request,
)

export const argumentsAt = (index) => [EVENTS[index % EVENTS.length]]
