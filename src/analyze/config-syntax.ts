import type { ArrowFunctionExpression, Expression, FunctionExpression, ObjectExpression, Statement } from '@swc/core'
import type { CallExpression, ExpressionStatement, FunctionDeclaration } from '@swc/core'
import type { Span } from '../support/place.js'
import { textOfTemplate, valueOfLiteral } from './literals.js'
import { parse, type Parsed, unwrap } from './parse.js'
import type { ConfigSyntax, EntryParts, EntrySyntax, Literal } from './syntax.js'

type Property = ObjectExpression['properties'][number]

/** Takes a call's config apart, and numbers its expressions into `slots`. */
export function readConfigSyntax(config: Expression, parsed: Parsed, slots: ConfigSyntax[]): ConfigSyntax {
  const numbered = (make: (slot: number) => ConfigSyntax): ConfigSyntax => {
    const slot = slots.length++
    return (slots[slot] = make(slot))
  }

  const read = (written: Expression): ConfigSyntax =>
    numbered((slot) => {
      const node = unwrap(written)
      const base = { ...parsed.spanOf(written), slot }
      const literal = literalOf(node)
      if (literal) return { ...base, kind: 'literal', value: literal.value }
      switch (node.type) {
        case 'ObjectExpression':
          return { ...base, kind: 'object', entries: node.properties.map(readEntry) }
        case 'ArrayExpression': {
          const elements = node.elements.filter((element) => element != null)
          const items = elements.map((element) => ({ spread: !!element.spread, value: read(element.expression) }))
          return { ...base, kind: 'list', items }
        }
        case 'ArrowFunctionExpression':
        case 'FunctionExpression': {
          const list = returnedList(node)
          return { ...base, kind: 'function', returns: list && read(list) }
        }
        default:
          return { ...base, kind: 'expression' }
      }
    })

  const readEntry = (property: Property): EntrySyntax => {
    const first = 'spread' in property ? { span: property.spread } : 'span' in property ? property : property.key
    return { ...readParts(property), start: parsed.spanOf(first).start }
  }

  const readParts = (property: Property): EntryParts => {
    if (property.type === 'SpreadElement') {
      return { kind: 'spread', at: parsed.spanOf(property.arguments), value: read(property.arguments) }
    }
    if (property.type === 'Identifier') {
      return { kind: 'named', key: property.value, at: parsed.spanOf(property), value: read(property) }
    }
    const at = parsed.spanOf(property.key)
    if (property.type !== 'KeyValueProperty' && property.type !== 'MethodProperty') {
      return { kind: 'accessor', at, value: numbered((slot) => ({ ...at, slot, kind: 'expression' })) }
    }
    const value = property.type === 'KeyValueProperty' ? read(property.value) : readMethod(property, at)
    const { key } = property
    if (key.type === 'Computed') return { kind: 'computed', key: parsed.spanOf(key.expression), at, value }
    return { kind: 'named', key: key.type === 'Identifier' ? key.value : String(valueOfLiteral(key)), at, value }
  }

  const readMethod = (method: Extract<Property, { type: 'MethodProperty' }>, key: Span): ConfigSyntax =>
    numbered((slot) => ({
      start: key.end,
      end: parsed.spanOf(method).end,
      slot,
      kind: 'function',
      methodPrefix: `${method.async ? 'async ' : ''}function${method.generator ? '*' : ''} `,
    }))

  return read(config)
}

/** The same for the text between a call's parentheses. Places count from the start of that text. */
export function readConfigText(text: string, file: string): ConfigSyntax | undefined {
  const opening = 'async function* f() { f('
  const parsed = parse(`${opening}${text}\n) }`, file)
  const [statement] = (parsed.module.body[0] as FunctionDeclaration).body!.stmts
  const [argument] = ((statement as ExpressionStatement).expression as CallExpression).arguments
  const spanOf = (node: object): Span => {
    const { start, end } = parsed.spanOf(node)
    return { start: start - opening.length, end: end - opening.length }
  }
  return argument && readConfigSyntax(argument.expression, { ...parsed, spanOf }, [])
}

function literalOf(node: Expression): { value: Literal } | undefined {
  switch (node.type) {
    case 'StringLiteral':
    case 'NumericLiteral':
    case 'BigIntLiteral':
      return { value: valueOfLiteral(node) }
    case 'BooleanLiteral':
      return { value: node.value }
    case 'NullLiteral':
      return { value: null }
    case 'Identifier':
      return node.value === 'undefined' ? { value: undefined } : undefined
    case 'TemplateLiteral':
      return node.expressions.length === 0 ? { value: textOfTemplate(node.quasis[0]!) } : undefined
    case 'UnaryExpression': {
      const operand = node.operator === '-' ? literalOf(unwrap(node.argument))?.value : undefined
      return typeof operand === 'number' || typeof operand === 'bigint' ? { value: -operand } : undefined
    }
    default:
      return undefined
  }
}

function returnedList({ body, params }: ArrowFunctionExpression | FunctionExpression): Expression | undefined {
  if (!body || params.length > 0) return undefined
  const last: Statement | undefined = 'stmts' in body ? body.stmts.at(-1) : undefined
  const result = 'stmts' in body ? (last?.type === 'ReturnStatement' ? last.argument : undefined) : body
  return result && unwrap(result).type === 'ArrayExpression' ? result : undefined
}
