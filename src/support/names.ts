export function capitalize(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1)
}

/** `URL` stays, as it does for JavaBeans. */
export function decapitalize(name: string): string {
  return /^[A-Z]{2}/.test(name) ? name : name.charAt(0).toLowerCase() + name.slice(1)
}

/** A variable's name for a value of a type: `urlSearchParams` for `URLSearchParams`. */
export function variableName(type: string): string {
  return type.replace(/^[A-Z]+?(?=[A-Z][a-z]|[^A-Z]|$)/, (start) => start.toLowerCase())
}

/** What is left of a name under `naming: 'loose'`. A byte-order mark counts as a space. */
export function looseName(name: string): string {
  return name.replace(/[-_\s]/g, '').toLowerCase()
}

/** The name that a private field or its parameter stands for: `name`, for `_name` and `#name`. */
export function bareName(name: string): string {
  return name.replace(/^[_#]+(?=.)/, '')
}

export function joinPath(base: string, rest: string): string {
  return base === '' ? rest : `${base}.${rest}`
}
