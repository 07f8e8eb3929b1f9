import { initTRPC, type inferRouterInputs, type StandardSchemaV1Error, type TRPCError } from '@trpc/server'
import { BAD, GOOD, readOrder, summaryOf } from './order'

const { router, procedure } = initTRPC.create()
const orders = router({
  place: procedure.input(readOrder).mutation(({ input }) => {
    // @ts-expect-error The procedure gets the target type.
    return input.order_id ?? summaryOf(input)
  }),
})
// @ts-expect-error A caller sends the source type.
export const wrong: inferRouterInputs<typeof orders>['place'] = { ...GOOD, order_id: 7 }

const caller = orders.createCaller({})
const refusalOf = ({ code, cause }: TRPCError) => ({ code, issues: (cause as StandardSchemaV1Error).issues })
export const trpc = [await caller.place(GOOD), await caller.place(BAD).catch(refusalOf)]
