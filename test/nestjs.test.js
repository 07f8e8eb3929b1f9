import 'reflect-metadata'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { Test } from '@nestjs/testing'
import { createCompiler } from 'mapwright/compiler'
import { expect, test, vi } from 'vitest'
import { ROOT, runModule, scratchFolder } from './support/run-module.js'

const read = (name) => readFileSync(join(ROOT, 'examples/nestjs', name), 'utf8')
const folder = scratchFolder({ 'tsconfig.json': read('tsconfig.json'), 'orders.ts': read('orders.ts') })

test("a provider's mapper calls the injected service, or the mock in its place", async () => {
  const compiler = createCompiler({ cache: false })
  const { exports } = await runModule(compiler, join(folder, 'orders.ts'), read('orders.ts')).finally(() =>
    compiler.close(),
  )
  const { OrderMapper, OrdersModule, PriceService } = exports
  const mock = { format: vi.fn(() => 'free') }
  const testing = () => Test.createTestingModule({ imports: [OrdersModule] })
  const real = await testing().compile()
  const mocked = await testing().overrideProvider(PriceService).useValue(mock).compile()

  const order = { id: 1, total: { cents: 250 }, cardNumber: '4242' }
  expect(real.get(OrderMapper).toDto(order)).toStrictEqual({ id: 1, total: '$2.50' })
  expect(mocked.get(OrderMapper).toDto(order)).toStrictEqual({ id: 1, total: 'free' })
  expect(mock.format.mock.calls).toEqual([[order.total]])
})
