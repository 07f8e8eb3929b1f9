// What a check says that it expected. It never holds the value.
import { listOf, quote } from '../../diagnostics/wording.js'
import { asList, asMap, targetKindOf } from '../../model/classify.js'
import type { Shape } from '../../types/shape.js'
import { membersOf, present } from '../../types/shapes.js'
import { flagsOf } from '../enums/flags.js'
import { describeValue } from '../enums/members.js'

export function expectationOf(target: Shape): string {
  if (flagsOf(present(target))) return 'a combination of known flags'
  const members = membersOf(target).filter(({ kind }) => kind !== 'undefined')
  return (
    listOf([...new Set(members.toSorted((a, b) => +(a.kind === 'null') - +(b.kind === 'null')).map(describe))], 'or') ||
    'no value'
  )
}

function describe(member: Shape): string {
  if (member.kind === 'null') return 'null'
  if (member.kind === 'literal') return member.value === undefined ? 'a member' : describeValue(member.value)
  if (member.kind === 'primitive') {
    const { texts, holes } = member.template ?? {}
    const form = texts?.map((text, index) => text + (holes![index] ? `<${holes![index]}>` : '')).join('')
    return form === undefined ? `a ${member.primitive}` : `a string of the form ${quote(form)}`
  }
  if (member.kind === 'list' && member.container === 'typed') return withArticle(member.named!.name)
  const kind = targetKindOf(member)
  if (kind) return withArticle(kind === 'Date' || kind === 'Decimal' ? kind.toLowerCase() : kind)
  return asList(member) && !asMap(member) ? 'an array' : 'an object'
}

/** A `U` is spoken as a consonant in `URL` and `Uint8Array`. */
const withArticle = (name: string): string => `${/^[AEIO]/.test(name) ? 'an' : 'a'} ${name}`
