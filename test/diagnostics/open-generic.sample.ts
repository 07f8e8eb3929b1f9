import { defineMapper } from 'mapwright'

type Of<Value> = { field: Value }

export function generic<Item, Entity extends { id: string }, Key extends string>() {
  return [
    // error:5 open-generic: Of.field rests on Item, which is not known at build time. Define the mapper where the type is concrete
    defineMapper<Of<Item[]>, Of<Item[]>>(),
    // error open-generic: rests on Entity
    defineMapper<Entity, { id: string }>(),
    // error open-generic: rests on Item
    defineMapper<Partial<Item>, Partial<Item>>(),
    // error open-generic: rests on Key
    defineMapper<Record<Key, string>, Record<Key, string>>(),
    // error open-generic: Of.field rests on Item extends string ? 1 : 2
    defineMapper<Of<Item extends string ? 1 : 2>, Of<number>>(),
    defineMapper<{ item: Item; field: string }, Of<string>>(),
  ]
}
