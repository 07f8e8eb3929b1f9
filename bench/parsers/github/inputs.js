import { createRequire } from 'node:module'

const WEBHOOKS = createRequire(import.meta.url)('@octokit/webhooks-examples')
// The oldest examples lack fields that the types require.
const EVENTS = WEBHOOKS.find(({ name }) => name === 'pull_request').examples.filter(
  (event) => 'auto_merge' in event.pull_request,
)

export const validAt = (index) => EVENTS[index % EVENTS.length]

export const FAULTS = [
  [['number'], '2'],
  [['pull_request', 'user', 'login'], 7],
  [['repository', 'private'], 'no'],
]
