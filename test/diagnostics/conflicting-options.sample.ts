import { defineMapper } from 'mapwright'

type A = { a: string; b: string }

export const conflicts = defineMapper<A, A & { c?: string; d: string; e: string }>({
  fields: {
    // error:5 conflicting-options: The rule for 'a' has value, which rules out from and default. Remove value, or remove from and default.
    a: { value: 'x', from: 'b', default: 'y' },
    // error conflicting-options: has value, which rules out using and when
    b: { value: 'x', using: String, when: () => true },
    // error conflicting-options: has ignore, which rules out default
    c: { ignore: true, from: 'a', default: 'y' },
    // error conflicting-options: has several sources and nothing that joins them
    d: { from: ['a', 'b'] },
    // warn unused-rule: dateFormat has no effect on result.e, which maps string to string
    e: { from: 'a', dateFormat: 'yyyy' },
  },
})

export const idle = defineMapper<A, A>({
  fields: {
    // warn:10 unused-rule: keys has no effect on A.a, which maps string to string. Remove keys, or move it
    a: { keys: { dateFormat: 'yyyy' } },
    // warn unused-rule: mergeBy has no effect on A.b
    b: { mergeBy: 'id' },
  },
})
