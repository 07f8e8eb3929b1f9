import { register } from 'node:module'
import { hookRequire } from './node/require-hooks.js'

process.setSourceMapsEnabled(true)
register('./node/module-hooks.js', import.meta.url)
hookRequire()
