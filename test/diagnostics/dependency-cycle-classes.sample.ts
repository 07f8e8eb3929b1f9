import { defineMapper } from 'mapwright'

type Name = { first: string; last: string; full: string }

export const toName = defineMapper<Name, Name>({
  fields: {
    // error:5 dependency-cycle: These fields wait for each other: first → last → first. Take 'last' out of the dependsOn of first.
    first: { dependsOn: ['last'] },
    last: { dependsOn: ['first'] },
    // error unknown-field: has no field 'middle'
    full: { dependsOn: ['middle'] },
  },
})
