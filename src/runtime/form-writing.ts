import { fail } from './errors.js'

/** A value that has one key to itself: text, a file, or nothing. */
export function isFormValue(value: any): boolean {
  return typeof value !== 'object' || !value || typeof value.arrayBuffer === 'function'
}

/** `fields` is made of objects, arrays, text and files. The name of a header cannot hold brackets. */
export function writeForm(form: any, fields: any, isHeaders: boolean, owner: string, field: string): any {
  let count = 0
  const append = (key: string, value: any): void => {
    count++
    try {
      form.append(key, value)
    } catch {
      fail(value, owner, field, 'a name and a value that a header can have')
    }
  }
  const write = (key: string, value: any): void => {
    if (isFormValue(value)) {
      if (value !== undefined && value !== null) append(key, value)
    } else if (!Array.isArray(value)) {
      for (const [name, inner] of Object.entries(value)) {
        const isClear = isFormValue(inner) || !/[.[]/.test(name)
        if (!isClear && name.includes(']')) fail(name, owner, field, 'a key that a form can tell from a path')
        write(isClear ? `${key}.${name}` : `${key}[${name}]`, inner)
      }
    } else if (value.every(isFormValue)) {
      for (const item of value) append(key, item ?? '')
    } else {
      for (const [index, item] of value.entries()) {
        const [place, before] = [isHeaders ? `${key}.${index}` : `${key}[${index}]`, count]
        write(place, item)
        // An element with nothing in it keeps its place.
        if (count === before && !Array.isArray(item)) append(place, '')
      }
    }
  }
  for (const [key, value] of Object.entries(fields)) write(key, value)
  return form
}
