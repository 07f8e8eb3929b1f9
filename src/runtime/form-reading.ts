// A branch is the entries of a form whose keys start with one name, each with what is left of its key: `.city` for
// `home.city`, and nothing for `home` itself. A reader makes a value of a branch. No key is ever used to index an array
// or an object that has a prototype.
import { fail } from './errors.js'
import { looseKey, squeezed } from './names.js'

/** Text of spaces alone, or what stands for a file input that was left alone. Some servers give that file a name. */
export function isBlank(value: any): boolean {
  if (typeof value === 'string') return !/\S/.test(value)
  if (value?.size !== 0 || typeof value.arrayBuffer !== 'function') return false
  return value.name === '' || (/^(?:blob|undefined)$/.test(value.name) && value.type === 'application/octet-stream')
}

export function unlessBlank(value: any): any {
  return isBlank(value) ? undefined : value
}

export function withoutBlanks(values: any[]): any[] {
  return values.filter((value) => !isBlank(value))
}

export function formValues(values: any[], expected: string, owner: string, field: string): any[] {
  const misfit = values.find((value) => (typeof value === 'string') !== (expected === 'text'))
  return misfit === undefined ? values : fail(misfit, owner, field, expected)
}

export function formEntries(form: any): any[] {
  return [...form]
}

/** In a parser, the list `issues` stands for each value of the record that has failed its check. */
export function recordEntries(record: any, issues?: any[]): any[] {
  return Object.entries(record).flatMap(([key, held]) =>
    (Array.isArray(held) && held !== issues ? held : [held]).flatMap((value) => (value == null ? [] : [[key, value]])),
  )
}

export function soundReader(issues: any[], reader: any): any {
  return (branch: any[], owner: string, field: string) =>
    branch.some(([, value]) => value === issues) ? issues : reader(branch, owner, field)
}

/** `Headers` joins the values of a repeated name with commas. Only cookies stay apart. */
export function headerItems(headers: any): any[] {
  return [...headers].flatMap(([key, text]) =>
    (key === 'set-cookie' ? [text] : text ? text.split(',') : []).map((item: string) => [key, item.trim()]),
  )
}

export function branchOf(entries: any[], name: string): any[] {
  const isBelow = ([key]: [string]): boolean => key.startsWith(name) && '.['.includes(key.charAt(name.length))
  return entries.filter(isBelow).map(([key, value]) => [key.slice(name.length), value])
}

export function wholeBranch(entries: any[]): any[] {
  return entries.map(([key, value]) => [`.${key}`, value])
}

export function looseBranch(entries: any[], name: string, owner: string, field: string): any[] {
  const heads = entries.map(([key]) => (/[.[]/.test(name) ? key : key.split(/[.[]/, 1)[0]))
  const chosen = looseKey(heads, name, owner, field)
  // `home.city` and `Home.zip` fill one object.
  const wanted = squeezed(name)
  const others = entries.flatMap(([key, value], index) => {
    const head: string = heads[index]
    return head !== chosen && head !== key && squeezed(head) === wanted ? [[key.slice(head.length), value]] : []
  })
  return [...branchOf(entries, chosen), ...others]
}

/** Adds `DB_HOST` or `dbHost` to the branch of `db`. `fields` are spelled in small letters, with nothing between words. */
export function withFlatKeys(branch: any[], entries: any[], prefix: RegExp, fields: readonly string[]): any[] {
  for (const [key, value] of entries) {
    const rest: string = key.replace(prefix, '')
    const letters = rest === key ? undefined : squeezed(rest)
    if (letters && fields.some((name) => letters.startsWith(name)))
      branch.push([`.${rest.replace(/^[A-Z](?![A-Z])/, (first) => first.toLowerCase())}`, value])
  }
  return branch
}

/** `[city][0]` gives `city` and `[0]`, and so does `.city[0]`. */
export function firstStep(rest: string): [name: string, rest: string] | undefined {
  const step = /^(?:\.([^.[]*)|\[([^\]]*)\](?![^.[]))/.exec(rest)
  return step ? [step[1] ?? step[2]!, rest.slice(step[0].length)] : undefined
}

/** The key as it is one level down. */
export function innerKey(rest: string): string | undefined {
  return rest[0] === '.' ? rest.slice(1) : firstStep(rest)?.join('')
}

export function valueReader(expected?: string, skipsBlank?: boolean): any {
  return (branch: any[], owner: string, field: string) => {
    const values = branch.filter(([rest]) => rest === '').map(([, value]) => value)
    const filled = skipsBlank ? withoutBlanks(values) : values
    // Blank text keeps its place in a list, also where a file is expected.
    return (expected ? formValues(filled, expected, owner, field) : filled)[0] ?? (values.length > 0 ? '' : undefined)
  }
}

/** Without a `reader`, it only tells whether there is anything. */
export function optionalReader(rests: RegExp, skipsBlank: boolean, reader: any = () => true): any {
  return (branch: any[], owner: string, field: string) =>
    branch.some(([rest, value]) => rests.test(rest) && !(skipsBlank && isBlank(value)))
      ? reader(branch, owner, field)
      : undefined
}

/** Each level of a recursive type reads the rest of a key again, so its length has a limit. */
export function formReader(make: () => any): any {
  return (branch: any[], owner: string, field: string) => {
    const form = make()
    for (const [rest, value] of branch) {
      if (rest.length > 1000) fail(rest, owner, field, 'keys of at most 1000 characters')
      const key = innerKey(rest)
      if (key) form.append(key, value)
    }
    return form
  }
}

export function recordReader(holdsLists: boolean): any {
  return (branch: any[], owner: string, field: string) => {
    const record = Object.create(null)
    const append = (key: string, value: unknown): unknown =>
      holdsLists ? (record[key] ??= []).push(value) : (record[key] ??= value)
    formReader(() => ({ append }))(branch, owner, field)
    return record
  }
}

export function addTo(groups: Map<string, any[]>, name: string, entry: unknown): void {
  if (!groups.get(name)?.push(entry)) groups.set(name, [entry])
}

/** A plain value may also have a repeated key, or one that ends in `[]`. Those come before the ones with an index. */
export function listReader(reader: any, isPlain: boolean): any {
  return (branch: any[], owner: string, field: string) => {
    const items = []
    const groups = new Map<string, any[]>()
    for (const [whole, value] of branch) {
      const [index, rest] = firstStep(whole) ?? []
      if (isPlain && (whole === '' || whole === '[]')) items.push(reader([['', value]], owner, field))
      else if (index === undefined || (isPlain && rest)) continue
      else if (/^\d+$/.test(index)) addTo(groups, index.replace(/^0+(?=.)/, ''), [rest, value])
      else if (whole.startsWith('[]') || /^-\d+$/.test(index)) fail(whole, owner, field, 'an index of 0 or more')
    }
    const indexes = [...groups.keys()].sort((a, b) => a.length - b.length || (a < b ? -1 : 1))
    // A parser reports an item under the index that it was sent with.
    const sentAs = [...items.keys(), ...indexes.map((index) => (index.length < 16 ? +index : index))]
    for (const index of indexes) items.push(reader(groups.get(index), owner, field))
    return Object.defineProperty(items, 'sentAs', { value: sentAs })
  }
}

export function oneOrManyReader(reader: any): any {
  return (branch: any[], owner: string, field: string) => {
    const items = listReader(reader, true)(branch, owner, field)
    return items.length === 1 && branch.some(([rest]) => rest === '') ? items[0] : items
  }
}

/** The key of a plain value is all that is left, so it may have dots in it. */
export function entriesReader(reader: any, isPlain: boolean): any {
  return (branch: any[], owner: string, field: string) => {
    const groups = new Map<string, any[]>()
    for (const [whole, value] of branch) {
      const [name, rest = ''] = isPlain ? [innerKey(whole)] : (firstStep(whole) ?? [])
      if (name !== undefined) addTo(groups, name, [rest, value])
    }
    return new Map([...groups].map(([name, group]) => [name, reader(group, owner, field)]))
  }
}
