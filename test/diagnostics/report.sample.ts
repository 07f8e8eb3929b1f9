import { defineMapper } from 'mapwright'

type Profile = { bio: string; views: number }
type User = { name: string; passwordHash: string; profile: Profile }
type About = { bio: string }
type Card = { name: string; about: About }
type Badge = { name: string; nickname?: string }
type Named = { name: string }

// warn:25 unmapped-optional-target: Badge.nickname (string) has no source in Named.
export const optional = defineMapper<Named, Badge>()

// error unmapped-optional-target: Or leave it out:  fields: { nickname: { ignore: true } }
export const raised = defineMapper<Named, Badge>({ report: { 'unmapped-optional-target': 'error' } })

export const silenced = defineMapper<Named, Badge>({ report: { 'unmapped-optional-target': 'off' } })
export const explicit = defineMapper<Named, Badge>({ explicit: true, fields: { name: 'name' } })

// warn unmapped-target: Card.about (About) has no source in Named.
export const lowered = defineMapper<Named, Card>({ report: { 'unmapped-target': 'warn' } })

// error:24 unmapped-source: User.passwordHash is not used by any field of Card. Map it to a field, or pass over it:  ignoreSource: ['passwordHash']
export const sources = defineMapper<User, Card>({
  report: { 'unmapped-source': 'error' },
  // error:13 unmapped-source: Profile.views is not used by any field of About. Map it to a field, or pass over it:  ignoreSource: ['profile.views']
  fields: { about: 'profile' },
})

export const passedOver = defineMapper<User, Card>({
  report: { 'unmapped-source': 'error' },
  ignoreSource: ['passwordHash', 'profile.views'],
  fields: { about: 'profile' },
})

// A default that is written out needs no value for an optional field.
export const partDefault = defineMapper<{ badge?: Badge }, { badge: Badge }>({
  fields: { badge: { default: { name: '' } } },
})
