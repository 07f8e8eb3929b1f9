import { defineMapper } from 'mapwright'

interface Person {
  name: string
  born: Date
  address: { city: string }
}

interface PersonForm {
  fullName: string
  born: string
  city: string
}

export const toForm = defineMapper<Person, PersonForm>({
  fields: {
    fullName: 'name',
    born: { dateFormat: 'dd/MM/yyyy' },
    city: 'address.city',
  },
})

export const toPerson = defineMapper<PersonForm, Person>({
  inverseOf: toForm,
})
