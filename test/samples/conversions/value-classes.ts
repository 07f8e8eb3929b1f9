// For checking results, without giving the mappers' modules a value import.
import { Decimal } from 'decimal.js'
import { Temporal } from 'temporal-polyfill'

export const isTemporal = (value: unknown, type: keyof typeof Temporal): boolean =>
  value instanceof (Temporal[type] as new () => object)

export const isDecimal = (value: unknown): boolean => value instanceof Decimal

export const decimal = (text: string): Decimal => new Decimal(text)
