import { defineMapper, defineUpdater } from 'mapwright'
import { expect, test } from 'vitest'

interface Profile {
  name: string
  bio?: string
  born?: Date
  home?: { city: string }
}
type Patch = { bio?: string | null; born?: string | null; home?: { city: string } | null }

test('keep writes null into an optional field, in a mapper and in an updater', () => {
  const cleared = { bio: null, born: null, home: null }
  expect(defineMapper<Patch, Partial<Profile>>({ partial: true, onNull: 'keep' })(cleared)).toStrictEqual(cleared)
  const patch = defineUpdater<Patch, Profile>({ onNull: 'keep' })
  expect(patch({ name: 'a', bio: 'b', born: new Date(0) }, cleared)).toStrictEqual({ name: 'a', ...cleared })
  expect(patch({ name: 'a', bio: 'b' }, {})).toStrictEqual({ name: 'a', bio: 'b' })
})

test('keep on one field leaves the others alone, and takes a null that the source does not declare', () => {
  const map = defineMapper<{ born?: string; bio?: string | null }, Pick<Profile, 'born' | 'bio'>>({
    fields: { born: { onNull: 'keep' } },
  })
  expect(map(JSON.parse('{ "born": null, "bio": null }'))).toStrictEqual({ born: null })
})

test('an optional field may hold null, which a default replaces and a nullable target takes', () => {
  const map = defineMapper<Profile, { bio: string; born: string | null; home?: { city: string } }>({
    nullChecks: 'optional',
    fields: { bio: { default: '-' } },
  })
  expect(map(JSON.parse('{ "bio": null, "born": null, "home": null }'))).toStrictEqual({ bio: '-', born: null })
})

test('a null with no place throws before an updater writes, or is skipped', () => {
  const profile = { name: 'a', bio: 'b' }
  const sent = JSON.parse('{ "bio": "c", "name": null }')
  expect(() => defineUpdater<Partial<Profile>, Profile>({ nullChecks: 'optional' })(profile, sent)).toThrow(
    'Profile.name',
  )
  expect(profile).toStrictEqual({ name: 'a', bio: 'b' })
  const skipping = defineUpdater<Partial<Profile>, Profile>({ nullChecks: 'optional', onNull: 'skip' })
  expect(skipping(profile, sent)).toStrictEqual({ name: 'a', bio: 'c' })
})
