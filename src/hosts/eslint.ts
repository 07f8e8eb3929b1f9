import { readFileSync } from 'node:fs'
import { distUrl } from '../support/dist.js'
import { createRule, type LintRule } from './eslint/rule.js'

interface LintPlugin {
  readonly meta: { name: string; version: string }
  readonly rules: { errors: LintRule; warnings: LintRule }
  readonly configs: { recommended: LintConfig }
}

interface LintConfig {
  readonly name: string
  readonly plugins: Record<string, LintPlugin>
  readonly rules: { 'mapwright/errors': 'error'; 'mapwright/warnings': 'warn' }
}

const { name, version } = JSON.parse(readFileSync(distUrl('../package.json'), 'utf8')) as LintPlugin['meta']

const recommended: LintConfig = {
  name: 'mapwright/recommended',
  plugins: {},
  rules: { 'mapwright/errors': 'error', 'mapwright/warnings': 'warn' },
}

/** A plugin for ESLint and oxlint. A linter sets one severity for each rule, so there are two. */
const plugin: LintPlugin = {
  meta: { name, version },
  rules: {
    errors: createRule('error', 'Reports what would stop the build of a mapper.'),
    warnings: createRule('warn', 'Reports what the build of a mapper would warn of.'),
  },
  configs: { recommended },
}
recommended.plugins.mapwright = plugin

export default plugin
