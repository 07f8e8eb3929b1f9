import { defineMapper, defineUpdater } from 'mapwright'

type Of<Value> = { field: Value }
type Texts<Value> = { [Name in keyof Value]: string }

export function generic<Item, Other, Entity extends { id: string }, Key extends string>() {
  return [
    // error:5 open-generic: Of.field rests on Item, which is not known at build time. Define the mapper where the type is concrete
    defineMapper<Of<Item[]>, Of<Other[]>>(),
    // error open-generic: rests on Entity
    defineMapper<{ id: string }, Entity>(),
    // error open-generic: rests on Item
    defineMapper<Item, { id: string }>(),
    // error open-generic: rests on Partial<Item>
    defineMapper<Partial<Item>, Partial<Item>>(),
    // error open-generic: rests on Record<Key, string>
    defineMapper<Record<Key, string>, Record<Key, string>>(),
    // error open-generic: Of.field rests on Item extends string ? 1 : 2
    defineMapper<Of<Item extends string ? 1 : 2>, Of<number>>(),
    // error open-generic: rests on Omit<Entity, "id">
    defineMapper<Of<Entity>, Of<Omit<Entity, 'id'>>>(),
    // error open-generic: rests on Partial<Entity>
    defineMapper<Of<Partial<Entity>>, Of<Entity>>(),
    // error open-generic: rests on Texts<Entity>
    defineMapper<Entity, Texts<Entity>>(),
    // error open-generic: rests on Item
    defineMapper<Of<Item>, Of<Item & { id: string }>>(),
    // error open-generic: rests on Item
    defineMapper<Of<Item | Of<string>>, Of<Item | Of<string>>>(),
    // error open-generic: rests on Item
    defineMapper<Of<Item>, Of<Item>>({ copy: 'deep' }),
    // error open-generic: rests on Entity
    defineMapper<Of<Entity>, Of<Entity>>({ fields: { 'field.id': { ignore: true } } }),
    // error open-generic: rests on Item
    defineMapper<Of<Item>, Of<Item>>({ fields: { field: 'field.id' } }),
    // error open-generic: rests on Entity
    defineUpdater<Entity, Entity>(),
    // error open-generic: rests on Item
    defineMapper<Of<any>, Of<Item>>(),
    defineMapper<{ item: Item; field: string }, Of<string>>(),
  ]
}
