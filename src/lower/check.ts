// The lowering that tests whether a mapping would leave anything out. It is given the mapping of a type onto itself.
import {
  all,
  any,
  array,
  binary,
  call,
  choice,
  constant,
  construct,
  global,
  helper,
  isNullish,
  lambda,
  method,
  not,
  read,
  returns,
} from '../emit/build.js'
import type { Expr } from '../emit/code.js'
import type { Mapping, ObjectMapping, Of } from '../match/mapping.js'
import { bind, type Context } from './context.js'
import { lowerConstant, lowerTest, lowerValue } from './values.js'

const [YES, NO] = [constant(true), constant(false)]

interface Check extends Context {
  /** In a recursive type: the objects that this test has been to. */
  readonly visited?: Expr
}

/** An expression that is true if the value holds nothing that `node` would drop. Where in doubt, it is false. */
export function lowerCheck(node: Mapping, input: Expr, context: Check): Expr {
  const check = (inner: Mapping, value: Expr): Expr => lowerCheck(inner, value, context)
  switch (node.kind) {
    case 'copy':
    case 'constant':
      return YES
    case 'take':
      return node.anchorsInput ? NO : check(node.mapping, lowerValue(node.value, input, context))
    case 'guard':
      return unlessTrivial(input, context, (value) => {
        const present = node.present ? check(node.present, value) : YES
        return present === YES ? YES : any([isNullish(value), present])
      })
    case 'choose':
      return unlessTrivial(input, context, (value) =>
        choice(lowerTest(node.test, value, context), check(node.yes, value), check(node.no, value)),
      )
    case 'switch':
      return bind(input, context, (value) => ({
        kind: 'lookup',
        input: lowerValue(node.on, value, context),
        cases: node.cases.map(({ keys, mapping }) => ({ keys: keys.map(lowerConstant), value: check(mapping, value) })),
        otherwise: check(node.otherwise, value),
      }))
    case 'empty':
      return helper('hasOnly', input, array([]))
    case 'list':
      if (node.added || node.subclass || node.from !== node.to || (node.to !== 'array' && node.to !== 'set')) return NO
      return bind(input, context, (list) => {
        const elements = every(
          node.to === 'set' ? array([], list) : list,
          (item) => check(node.element.mapping, item),
          context,
        )
        return all([helper('isBare', list, constant(node.to === 'set' ? 'Set' : 'Array')), elements])
      })
    case 'tuple':
      if (node.middle) return NO
      return bind(input, context, (list) => {
        const isShort = binary(read(list, 'length'), '<=', constant(node.head.length))
        return all([helper('isBare', list, constant('Array')), isShort, ...node.head.map((each) => check(each, list))])
      })
    case 'entries':
      return bind(input, context, (value) => checkEntries(node, value, context))
    case 'routine':
      return checkByRoutine(node, input, context)
    case 'object':
      return checkObject(node, input, context)
    default:
      return NO
  }
}

/** A test that is always true need not read its value. */
function unlessTrivial(input: Expr, context: Context, test: (value: Expr) => Expr): Expr {
  let isTrivial = false
  const bound = bind(input, context, (value) => {
    const result = test(value)
    isTrivial = result === YES
    return result
  })
  return isTrivial ? YES : bound
}

function every(list: Expr, test: (item: Expr) => Expr, { lowering }: Context): Expr {
  const item = lowering.program.variable('item')
  const body = test(item)
  return body === YES ? YES : method(list, 'every', lambda([item], body))
}

function checkEntries({ into, lists }: Of<'entries'>, value: Expr, context: Check): Expr {
  const [list] = lists
  const isPartial = lists.length > 1 || list!.fields || list!.except?.length || list!.only?.start || list!.only?.end
  if (isPartial || list!.key.kind !== 'copy') return NO
  const values = into === 'map' ? array([], method(value, 'values')) : call(global('Object', 'values'), value)
  const isBare = into === 'map' ? helper('isBare', value, constant('Map')) : helper('hasOnly', value)
  return all([isBare, every(values, (item) => lowerCheck(list!.value.mapping, item, context), context)])
}

function checkObject({ maker, fields, rest }: ObjectMapping, object: Expr, outer: Check): Expr {
  if (maker.kind !== 'literal') return NO
  const context = { ...outer, anchors: [...outer.anchors, object] }
  const kept = fields.filter(({ mapping }) => mapping)
  const checks = kept.map(({ mapping, member }) => lowerCheck(mapping!, object, { ...context, hint: member.name }))
  if (!rest) return all([helper('hasOnly', object, array(kept.map(({ member }) => constant(member.name)))), ...checks])
  const lists = rest.kind === 'entries' ? rest.lists : []
  const takesAll =
    lists.length === 1 && !lists[0]!.only?.start && !lists[0]!.only?.end && lists[0]!.key.source.id === 'string'
  if (!takesAll) return NO
  const dropped = lists[0]!.except!.filter((name) => !kept.some(({ member }) => member.name === name))
  const entries = every(
    call(global('Object', 'entries'), object),
    (entry) => {
      const isSound = lowerCheck(lists[0]!.value.mapping, read(entry, 1), context)
      return isSound === YES
        ? YES
        : any([method(array(lists[0]!.except!.map(constant)), 'includes', read(entry, 0)), isSound])
    },
    context,
  )
  return all([
    helper('hasOnly', object),
    ...dropped.map((name) => not(binary(constant(name), 'in', object))),
    ...checks,
    entries,
  ])
}

function checkByRoutine(node: Of<'routine'>, input: Expr, context: Check): Expr {
  const { lowering } = context
  const { program, tree, cycles } = lowering
  const routine = tree.routines.get(node.key)!
  const cycle = cycles.get(node.key)
  const visited = cycle === undefined ? [] : [context.visited ?? construct(global('Map'))]
  return program.call(`check ${node.key}`, [input, ...visited], () => {
    const value = program.variable(routine.inputName)
    const seen = visited.map(() => program.variable('visited'))
    // An object that is met again is being tested further up, and any fault in it fails the whole test.
    const isRepeat = seen.map((each) => not(helper('isFirstVisit', each, value, constant(program.drafts.length))))
    // Only `ignore` can stand below a result that is checked, and that reads no anchor.
    const inner: Check = {
      lowering,
      anchors: routine.anchorNames.map(() => constant(undefined)),
      hint: routine.inputName,
      visited: seen[0],
    }
    const write = () => [returns(any([...isRepeat, lowerCheck(routine.body, value, inner)]))]
    return {
      hint: `is clean ${routine.name.replace(/^to/, '')}`,
      parameters: [value, ...seen],
      blame: routine.blame,
      subject: value,
      write,
    }
  })
}
