import { once } from 'node:events'
import { onSidecarStart } from './sidecars.js'

onSidecarStart((pid) => process.send({ sidecar: pid }))
const [{ module, input }] = await once(process, 'message')
const { default: run } = await import(module)
process.send({ result: await run(input) }, () => process.exit())
