// How messages name a type: as the user does, and briefly.
import type { Definition } from '../config/config.js'
import { isBrief, shortened } from '../diagnostics/wording.js'
import type { ModuleTypes } from '../types/module-types.js'
import type { Shape } from '../types/shape.js'
import { isAbsent, membersOf, nameOf, present } from '../types/shapes.js'
import { findSpelling, type Spelled } from '../types/spelling.js'

export interface TypeText {
  /** For a sentence. It may be cut short. */
  readonly shown: string
  /** For code. Missing if the type has no text that is both whole and brief. */
  readonly code: string | undefined
}

type Side = 'source' | 'target'

const isName = (text: string): boolean => /^[\p{ID_Continue}$.]+$/u.test(text)

/** A name, or a short type that starts with one, as `Prisma.PostCreateArgs['data']` does. */
const isReference = (text: string): boolean => isName(text) || (/^[\w$.]+[[<][^{]*$/.test(text) && isBrief(text))

/** The call's type arguments, with that of this side first. */
function writtenTypes({ kind, source, target, written }: Definition, side: Side): Spelled[] {
  const both = [
    [source, kind === 'projection' ? undefined : written?.source] as const,
    [target, written?.target] as const,
  ]
  return (side === 'source' ? both : both.toReversed()).flatMap(([shape, text]) =>
    text ? [[shape, text] as const] : [],
  )
}

/** What a path starts with, as `CarDto` in `CarDto.driver.name`. */
export function rootName(definition: Definition): string | undefined {
  const root = present(definition.target)
  if (root.kind === 'list' || root.kind === 'map') return undefined
  const written = definition.written?.target.replace(/ \| (?:null|undefined)\b/g, '')
  return written && root.kind === 'object' && isName(written) ? written : nameOf(root)
}

export function typeText(shape: Shape, side: Side, definition: Definition, types: ModuleTypes): TypeText {
  // A projection's call names the model, which is no type of a row.
  if (definition.kind === 'projection' && shape.id === definition.source.id && definition.written)
    return { shown: shortened(definition.written.source), code: undefined }
  const text = shape.text()
  const written = writtenTypes(definition, side)
  const whole = (code: string): TypeText => ({ shown: code, code })
  const isComposite = !membersOf(present(shape)).every(({ kind }) => kind === 'primitive' || kind === 'unresolved')
  const isPlain = isBrief(text) && !text.includes('{')

  const aliasOf = (part: Shape): string | undefined => {
    const own = written.find(([each, name]) => each.id === part.id && isReference(name))?.[1]
    if (own ?? isPlain) return own
    const declared = types.aliases().get(part.id)
    if (declared) return declared
    const absences = membersOf(part).filter(isAbsent)
    if (absences.length > 0 && present(part).kind !== 'never') {
      const inner = aliasOf(present(part))
      return inner && [inner, ...absences.map(({ kind }) => kind)].join(' | ')
    }
    const element = part.kind === 'list' && part.container === 'array' ? part.element() : undefined
    const inner = element?.kind === 'object' ? aliasOf(element) : undefined
    return inner && `${inner}[]`
  }
  const alias = isComposite ? aliasOf(shape) : undefined
  if (alias ?? isBrief(text)) return whole(alias ?? text)

  const spelled = findSpelling(shape, written)?.replace(/\["([\w$]+)"\]/g, "['$1']")
  if (spelled && isBrief(spelled)) return whole(spelled)
  const name = shape.kind === 'object' || shape.kind === 'union' ? nameOf(shape) : undefined
  const isUsable = spelled !== undefined && isBrief(spelled, 2) && !spelled.includes(' infer ')
  return {
    shown: name && text.startsWith(`${name}<`) ? `${name}<…>` : shortened(text),
    code: isUsable ? spelled : undefined,
  }
}
