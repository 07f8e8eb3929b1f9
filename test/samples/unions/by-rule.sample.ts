import { defineMapper } from 'mapwright'
import { expect, test, vi } from 'vitest'
import { mappingErrorOf } from '../../support/mapping-error.js'

type Setting = { kind: 'text'; value: string } | { kind: 'count'; value: number }
type Action = { intent: 'rename'; name: string } | { intent: 'resize'; size: number }

test('a constant tag picks its member', () => {
  const toCount = defineMapper<{ value: string }, Setting>({ fields: { kind: { value: 'count' } } })

  expect(toCount({ value: '1' })).toStrictEqual({ kind: 'count', value: 1 })
})

test('a tag may come from a path, through values', () => {
  const toSetting = defineMapper<{ meta: { type: 'T' | 'C' }; value: string }, Setting>({
    fields: { kind: { from: 'meta.type', values: { T: 'text', C: 'count' } } },
    report: { 'unmapped-source': 'error' },
    ignoreSource: ['meta'],
  })

  expect(toSetting({ meta: { type: 'T' }, value: '1' })).toStrictEqual({ kind: 'text', value: '1' })
  expect(toSetting({ meta: { type: 'C' }, value: '1' })).toStrictEqual({ kind: 'count', value: 1 })
})

test('a tag may come from a function, which runs once', () => {
  const kindOf = vi.fn((value: string): string => (value === '' ? 'blank' : /^\d+$/.test(value) ? 'count' : 'text'))
  const toSettings = defineMapper<{ value: string }[], Setting[]>({ fields: { kind: ({ value }) => kindOf(value) } })

  expect(toSettings([{ value: '1' }, { value: 'a' }])).toStrictEqual([
    { kind: 'count', value: 1 },
    { kind: 'text', value: 'a' },
  ])
  expect(kindOf).toHaveBeenCalledTimes(2)
  expect(mappingErrorOf(() => toSettings([{ value: '' }]))).toMatchObject({ field: 'kind', value: 'blank' })
})

test('a key of a dictionary names the member', () => {
  const fromRecord = defineMapper<Record<string, string>, Action>()
  const fromMap = defineMapper<Map<string, string>, Action>()
  const fromQuery = defineMapper<URLSearchParams, Action>({ fields: { intent: { from: 'do', default: 'rename' } } })

  expect(fromRecord({ intent: 'resize', size: '2', name: 'a' })).toStrictEqual({ intent: 'resize', size: 2 })
  expect(fromMap(new Map(Object.entries({ intent: 'rename', name: 'a' })))).toStrictEqual({
    intent: 'rename',
    name: 'a',
  })
  expect(fromQuery(new URLSearchParams('do=resize&size=2'))).toStrictEqual({ intent: 'resize', size: 2 })
  expect(fromQuery(new URLSearchParams('name=a'))).toStrictEqual({ intent: 'rename', name: 'a' })
  expect(mappingErrorOf(() => fromRecord({})).field).toBe('intent')
  expect(mappingErrorOf(() => fromRecord({ intent: 'drop' })).value).toBe('drop')
  expect(mappingErrorOf(() => fromRecord({ intent: 'resize' })).field).toBe('size')
})

test('a dot hands on the whole union', () => {
  const wrap = defineMapper<Action, { type: string; payload: Action }>({ fields: { type: 'intent', payload: '.' } })

  expect(wrap({ intent: 'resize', size: 2 })).toStrictEqual({ type: 'resize', payload: { intent: 'resize', size: 2 } })
})
