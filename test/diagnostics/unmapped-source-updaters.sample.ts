import { defineUpdater } from 'mapwright'

interface User {
  readonly id: number
  name: string
  age: number
  tags: { label: string }[]
}

// warn:26 unmapped-source: nmae is not used by any field of User. Map it to a field, or pass over it:  ignoreSource: ['nmae']
// warn unmapped-source: id is not used by any field of User
export const patchUser = defineUpdater<{ id?: number; nmae?: string }, User>()

export const passedOver = defineUpdater<{ id?: number; name?: string }, User>({ ignoreSource: ['id'] })

// error nullable-to-required: User.name
export const clearName = defineUpdater<{ name?: string | null }, User>()

// error no-conversion: an updater needs an object or a collection that it can change
export const patchNumber = defineUpdater<string, number>()

export const mergeTags = defineUpdater<Partial<Omit<User, 'id'>>, User>({
  fields: {
    // error no-conversion: mergeBy needs an array or a set on both sides
    name: { mergeBy: 'id' },
    // error unknown-field: has no field 'lable'
    tags: { mergeBy: 'lable' },
  },
})
