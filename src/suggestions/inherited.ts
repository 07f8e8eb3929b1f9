// A mapper's own rule for a field replaces an inherited one, and so does its own `spread` or `ignoreSource`. So a
// suggestion that adds such a rule has to say again what was inherited.
import { type Config, type Option, type Options, PARTS } from '../config/config.js'
import { listOptions, OPTIONS } from '../config/option-table.js'
import { mergeSettings, type Setting, type Settings } from '../diagnostics/advice.js'
import { quote } from '../diagnostics/wording.js'
import { isName } from './merge.js'

/** Gives nothing if an inherited rule cannot be written here. */
export function withInherited(settings: Settings, { options, fields }: Config): Settings | undefined {
  const kept: Record<string, Setting> = {}
  for (const name of ['spread', 'ignoreSource'] as const) {
    const option = options[name]
    if (name in settings && option && option.origin !== 'own') kept[name] = option.value.map(({ path }) => quote(path))
  }
  const rules: [string, Settings][] = []
  for (const [key, wanted] of Object.entries((settings.fields ?? {}) as Record<string, Settings>)) {
    const rule = fields.findLast((each) => each.key === key)
    if (!rule || rule.origin === 'own' || 'ignore' in wanted || rule.options.ignore) continue
    const restated = restate(rule.options)
    if (!restated) return undefined
    rules.push([key, restated])
  }
  return mergeSettings(rules.length > 0 ? { ...kept, fields: Object.fromEntries(rules) } : kept, settings)
}

function restate(options: Options): Settings | undefined {
  const written = listOptions(options).filter(({ name }) => name === 'compute' || OPTIONS[name].places.length > 0)
  const entries = written.map((option) => [option.name, settingOf(option)] as const)
  if (entries.some(([, setting]) => setting === undefined)) return undefined
  const { compute, ...others } = Object.fromEntries(entries) as Settings
  return compute === undefined ? others : { from: "'.'", using: compute, ...others }
}

function settingOf(option: Option): Setting | undefined {
  const options: Options = { [option.name]: option }
  const { compute, value, when, check, using, keys, values, otherwise, rejects } = options
  const expression = (compute ?? value ?? options.default ?? when ?? check)?.value ?? using?.value.expression
  if (expression?.constant) return dataOf(expression.constant.value)
  // A preset's function has a name here, such as `base.fields.total`. Another mapper's has none.
  if (expression)
    return isName(expression.name) && !expression.ref.imported && !expression.ref.steps.includes(PARTS)
      ? expression.name
      : undefined
  if (keys) return restate(keys.value)
  if (values) {
    const isPlain = values.value.every(({ fromMember, to }) => !fromMember && !to.member)
    return isPlain ? Object.fromEntries(values.value.map(({ from, to }) => [from, dataOf(to.value)])) : undefined
  }
  if (otherwise) return otherwise.value.member ? undefined : dataOf(otherwise.value.value)
  if (rejects) return rejects.value.map((each) => dataOf(each.value) as string)
  return using || options.rename?.value.isInverted ? undefined : dataOf(option.value)
}

function dataOf(value: unknown): Setting {
  if (Array.isArray(value)) return value.map((each) => dataOf(each) as string)
  if (typeof value === 'object' && value !== null)
    return Object.fromEntries(Object.entries(value).map(([key, each]) => [key, dataOf(each)]))
  return typeof value === 'string' ? quote(value) : `${String(value)}${typeof value === 'bigint' ? 'n' : ''}`
}
