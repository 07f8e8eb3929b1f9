// An extension takes options of its own by being made by a function.

/** `withName(name)` writes `name`, and `name()` reads it. */
export const fluentAccessors = () => ({
  name: 'fluent-accessors',
  accessor({ name, parameterCount }) {
    if (parameterCount === 0 && !/^(get|is|has|to)[A-Z]/.test(name)) return { kind: 'get', field: name }
    const written = parameterCount === 1 && /^with([A-Z])(.*)$/.exec(name)
    return written ? { kind: 'set', field: written[1].toLowerCase() + written[2] } : undefined
  },
})

/** The named types are passed whole. */
export const opaqueTypes = (names) => ({
  name: 'opaque-types',
  opaque: ({ name }) => names.includes(name) || undefined,
})

/** A class whose name ends in `Proto` is made by `newBuilder()` and `finish()`. */
export const protobufBuilders = () => ({
  name: 'protobuf-builders',
  builder: ({ name }) => (name.endsWith('Proto') ? { create: 'newBuilder', build: 'finish' } : undefined),
})

const prefixOf = (type) => `${type.name.replace(/(?<=.)[A-Z]/g, '_$&').toUpperCase()}_`

/** In `OrderState`, `ORDER_STATE_OPEN` matches `OPEN`, and `ORDER_STATE_UNSPECIFIED` means absent. */
export const protobufEnums = () => ({
  name: 'protobuf-enums',
  enumMember(type, member) {
    if (!member.startsWith(prefixOf(type))) return undefined
    return member.endsWith('_UNSPECIFIED') ? null : member.slice(prefixOf(type).length)
  },
  enumFallback: (type) => `${prefixOf(type)}UNSPECIFIED`,
})

/** For `rename: { custom: 'reversed' }`. */
export const reversedNames = () => ({
  name: 'reversed-names',
  renames: { reversed: (member) => member.split('').reverse().join('') },
})
