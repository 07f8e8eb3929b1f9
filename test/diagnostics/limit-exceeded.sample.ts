import { defineMapper } from 'mapwright'

interface Chain<Value> {
  value: Value
  next?: Chain<Value[]>
}
type Nest<Value> = Value | Nest<[Value]>[]
interface Tree<Value> {
  left?: Tree<[Value]>
  right?: Tree<Value[]>
}

// error:22 limit-exceeded: next.next… is nested over 100 levels deep. A generic type that grows at each level never ends. Stop at the field that grows
export const chain = defineMapper<Chain<string>, Chain<string>>()

// error limit-exceeded: Nest is nested over 100 levels deep.
export const nest = defineMapper<Nest<string>, Nest<string>>()

// error:21 limit-exceeded: takes this mapper over 10,000 pairs of types.
export const tree = defineMapper<Tree<string>, Tree<string>>()

export const stopped = defineMapper<Chain<string>, Chain<string>>({ fields: { next: { ignore: true } } })
