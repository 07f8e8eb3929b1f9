import type { Expression, Identifier, Module, Pattern } from '@swc/core'
import { unwrap } from './parse.js'

/** An export of another module. The path is empty for its whole namespace. */
export interface Origin {
  readonly specifier: string
  readonly path: readonly string[]
}

/** SWC marks each scope with a number, so a name and that number identify a binding. */
export function bindingKey(identifier: Identifier): string {
  return `${identifier.value}#${(identifier as Identifier & { ctxt: number }).ctxt}`
}

/** Follows a module's names back to the imports that they stand for. */
export class Bindings {
  readonly #origins = new Map<string, Origin>()

  constructor(module: Module) {
    for (const item of module.body) {
      if (item.type === 'TsImportEqualsDeclaration' && item.moduleRef.type === 'TsExternalModuleReference') {
        this.#origins.set(bindingKey(item.id), { specifier: item.moduleRef.expression.value, path: [] })
      }
      if (item.type !== 'ImportDeclaration' || item.typeOnly) continue
      for (const each of item.specifiers) {
        const name = each.type === 'ImportSpecifier' ? (each.imported ?? each.local).value : 'default'
        const path = each.type === 'ImportNamespaceSpecifier' ? [] : [name]
        this.#origins.set(bindingKey(each.local), { specifier: item.source.value, path })
      }
    }
  }

  /** Notes `const alias = imported` and `const { name } = imported`. */
  declare(pattern: Pattern, origin: Origin | undefined): void {
    if (!origin) return
    if (pattern.type === 'Identifier') this.#origins.set(bindingKey(pattern), origin)
    if (pattern.type !== 'ObjectPattern') return
    for (const property of pattern.properties) {
      if (property.type === 'RestElement' || property.key.type === 'Computed') continue
      const local = property.type === 'KeyValuePatternProperty' ? property.value : property.key
      this.declare(local, below(origin, String(property.key.value)))
    }
  }

  originOf(written: Expression): Origin | undefined {
    const node = unwrap(written)
    switch (node.type) {
      case 'Identifier':
        return this.#origins.get(bindingKey(node))
      case 'AwaitExpression':
        return this.originOf(node.argument)
      case 'MemberExpression': {
        const key = node.property.type === 'Computed' ? node.property.expression : node.property
        const isStatic = key.type === (node.property.type === 'Computed' ? 'StringLiteral' : 'Identifier')
        const owner = isStatic ? this.originOf(node.object) : undefined
        return owner && below(owner, (key as { value: string }).value)
      }
      case 'CallExpression': {
        const { callee } = node
        const loads = callee.type === 'Import' || (callee.type === 'Identifier' && callee.value === 'require')
        const argument = node.arguments[0]?.expression
        return loads && argument?.type === 'StringLiteral' ? { specifier: argument.value, path: [] } : undefined
      }
      default:
        return undefined
    }
  }
}

function below(origin: Origin, name: string): Origin {
  return { specifier: origin.specifier, path: [...origin.path, name] }
}
