import 'reflect-metadata'
import { Body, Controller, Module, Post, StandardSchemaValidationPipe } from '@nestjs/common'
import { NestFactory } from '@nestjs/core'
import { BAD, GOOD, type Order, outcomeOf, readOrder, summaryOf } from './order'

@Controller('orders')
class OrdersController {
  @Post()
  place(@Body({ schema: readOrder }) order: Order) {
    return summaryOf(order)
  }
}

@Module({ controllers: [OrdersController] })
class AppModule {}

const app = await NestFactory.create(AppModule, { logger: false })
await app.useGlobalPipes(new StandardSchemaValidationPipe()).listen(0, '127.0.0.1')
const url = `${await app.getUrl()}/orders`
const headers = { 'content-type': 'application/json' }
export const nest = await Promise.all(
  [GOOD, BAD].map(async (json) => outcomeOf(await fetch(url, { method: 'POST', headers, body: JSON.stringify(json) }))),
)
await app.close()
