import { standardSchemaResolver } from '@hookform/resolvers/standard-schema'
import { act } from 'react'
import { useForm } from 'react-hook-form'
import { BAD, GOOD, readOrder, summaryOf } from './order'
import { render } from './page'

const submitted: unknown[] = []

function OrderForm() {
  const { register, handleSubmit, reset, formState } = useForm({
    resolver: standardSchemaResolver(readOrder),
    defaultValues: BAD,
  })
  const { order_id: id, lines } = formState.errors
  return (
    <form onSubmit={handleSubmit((order) => submitted.push(summaryOf(order)))}>
      <input {...register('order_id')} />
      <input {...register('due')} />
      <input {...register('lines.0.count')} />
      {/* @ts-expect-error The inputs have the names of the source type. */}
      <input {...register('orderId')} />
      <output>{[id?.message, lines?.[0]?.count?.message].join(', ')}</output>
      <button type="button" onClick={() => reset(GOOD)} />
    </form>
  )
}

const page = render(<OrderForm />)
const submit = () => act(async () => page.querySelector('form')!.requestSubmit())
await submit()
const shown = page.querySelector('output')!.textContent
await act(async () => page.querySelector('button')!.click())
await submit()
export const form = { shown, submitted }
