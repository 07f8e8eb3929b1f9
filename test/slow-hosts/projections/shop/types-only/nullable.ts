// A to-one relation may be `null` exactly where Drizzle says so, at any depth.
import { defineProjection } from 'mapwright'
import type { Models } from '../drizzle/database.js'

declare function required(relation: object): void
declare function nullable<T>(relation: T, ...proof: null extends T ? [] : [never]): void

export function declareView() {
  return defineProjection<Models['line'], { id: number }>({
    before({ order, product }) {
      required(order.user)
      nullable(order.user.boss)
      nullable(order.user.profile)
      required(order.user.profile!.user)
      nullable(order.user.boss!.boss!.boss!.boss!.boss)
      required(order.user.boss!.orders[0].user)
      nullable(product.lines[0].order.user.reports[0].profile!.user.boss)
      required(product.lines[0].order.user.reports[0].profile!.user.orders[0].orderTags[0].tag)
    },
  })
}
