import { register } from 'node:module'
import { distUrl } from '../support/dist.js'
import { hookRequire } from './node/require-hooks.js'

process.setSourceMapsEnabled(true)
register(distUrl('hosts/node/module-hooks.js'))
hookRequire()
