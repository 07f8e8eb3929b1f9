// What is offered for common mistakes. suggestions.test.js applies each suggestion.
import { defineMapper, defineUpdater } from 'mapwright'

type User = { id: string; name: string }
type Tag = { id: number; label: string }

// error unmapped-target: Map it:  fields: { id: 'userId' }
export const ownKey = defineMapper<{ userId: string; name: string }, User>()

// error unmapped-target: fields: { author: { from: 'authorId', reference: 'id' } }
export const relation = defineMapper<{ authorId: string }, { author: User }>()
// error unmapped-target: fields: { tags: { from: 'tagIds', reference: 'id' } }
export const relations = defineMapper<{ tagIds: number[] }, { tags: Tag[] }>()
// error unmapped-target: fields: { tagIds: { from: 'tags', reference: 'id' } }
export const keys = defineMapper<{ tags: Tag[] }, { tagIds: number[] }>()
// error no-conversion: fields: { author: { reference: 'id' } }
export const sameName = defineMapper<{ author: string }, { author: User }>()
// warn unmapped-source: fields: { author: { from: 'authorId', reference: 'id' } }
export const patch = defineUpdater<{ authorId?: string }, { author: User }>()
// error unmapped-target: fields: { 'author.connect': { from: 'authorId', reference: 'id' } }
export const connect = defineMapper<{ authorId: string }, { author: { connect?: { id: string } } }>()

// error unmapped-target: naming: 'loose'
// error unmapped-target: naming: 'loose'
export const loose = defineMapper<{ first_name: string; last_name: string }, { firstName: string; lastName: string }>()

// error unmapped-target: spread: ['data']
// error unmapped-target: spread: ['data']
export const nested = defineMapper<{ kind: string; data: User }, User & { kind: string }>()

type Input = { title: string; slug?: string; views?: number; draft?: boolean; body?: string }
// warn unmapped-optional-target: 4 optional fields of Input have no source in { title: string; }: slug, views, draft and body. If the target is meant to be filled in part:  partial: true
export const partial = defineMapper<{ title: string }, Input>()
// warn unmapped-optional-target: partial: true, ignoreSource: ['token']
export const partialWithRest = defineMapper<{ title: string; token: string }, Input>()

// error no-conversion: keyBy: 'id'
export const keyed = defineMapper<{ users: User[] }, { users: Map<string, User> }>()

// error unmapped-value: values: { cancelled: 'canceled' }
export const spelling = defineMapper<'open' | 'cancelled', 'open' | 'canceled'>()

enum Status {
  Open,
  Lost,
}
// error unmapped-value: rejects: [Status.Lost]
export const rejected = defineMapper<Status, 'Open'>()

// error unknown-field
export const stale = defineMapper<User, User>({ fields: { nickname: 'name' } })
// error unknown-field
export const staleIgnore = defineMapper<User, User>({ ignore: ['nickname'] })

class Author {
  id = ''
  name = ''
}
// warn guessed-member: fields: { author: { from: 'authorId', reference: 'id' } }
export const keyWrite = defineUpdater<{ authorId: string }, { author: Author }>({ fields: { 'author.id': 'authorId' } })

class Purse {
  balance = 0
  hasBalance() {
    return this.balance > 0
  }
}
// warn guessed-member: presence: true
export const presence = defineMapper<Purse, { balance?: number }>()

// warn lossy-conversion: onNull: 'keep'
export const lostNull = defineMapper<{ note: string | null }, { note?: string }>({ partial: true })
