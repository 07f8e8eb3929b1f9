import type { Decimal } from 'decimal.js'
import { defineMapper } from 'mapwright'

// warn lossy-conversion: result.price can lose precision from Decimal to number
defineMapper<{ price: Decimal }, { price: number }>()
// error lossy-conversion
defineMapper<{ price: Decimal }, { price: number }>({ report: { 'lossy-conversion': 'error' } })
defineMapper<{ price: Decimal; id: bigint }, { price: string; id: number }>()
