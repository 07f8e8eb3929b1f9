import pc from 'picocolors'
import { bundleExample, loadPayloads } from './bundle.js'

const SHOWN_ACTIONS = ['opened', 'labeled', 'closed']

const heading = (text) => console.log(`\n${pc.bold(pc.cyan(text))}`)
const kilobytes = (value) => `${(JSON.stringify(value).length / 1000).toFixed(1)} kB`

const { code, toPullRequestView } = await bundleExample()
const payloads = loadPayloads()
const views = payloads.map(toPullRequestView)

for (const action of SHOWN_ACTIONS) {
  const index = payloads.findIndex((payload) => payload.action === action)
  heading(`GitHub's "${action}" payload (${kilobytes(payloads[index])}) as a view (${kilobytes(views[index])})`)
  console.dir(views[index], { depth: null, breakLength: 120 })
}

heading('The whole bundle, generated from playground/demo/pull-request-view.ts')
console.log(code)
console.log(`Mapped ${views.length} payloads. To write a mapper of your own: npm run playground`)
