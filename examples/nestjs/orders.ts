import { Inject, Injectable, Module } from '@nestjs/common'
import { defineMapper, type Mapper } from 'mapwright'

export interface Money {
  cents: number
}

export interface Order {
  id: number
  total: Money
  cardNumber: string
}

export interface OrderDto {
  id: number
  total: string
}

@Injectable()
export class PriceService {
  format(money: Money): string {
    return `$${(money.cents / 100).toFixed(2)}`
  }
}

@Injectable()
export class OrderMapper {
  readonly toDto: Mapper<Order, OrderDto>

  constructor(@Inject(PriceService) prices: PriceService) {
    this.toDto = defineMapper<Order, OrderDto>({ uses: [prices] })
  }
}

@Module({ providers: [PriceService, OrderMapper], exports: [OrderMapper] })
export class OrdersModule {}
