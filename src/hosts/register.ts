import { register } from 'node:module'

process.setSourceMapsEnabled(true)
register('./node/module-hooks.js', import.meta.url)
