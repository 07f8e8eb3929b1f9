import { defineConfig } from 'mapwright/config'

export default defineConfig({ preset: './mapping.ts' })
