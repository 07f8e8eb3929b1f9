import { defineParser } from 'mapwright'

interface Booking {
  name: string
  arrival: Date
  nights?: number
  breakfast: boolean
  guests: { name: string; age: number }[]
}

export const readBooking = defineParser<FormData, Booking>()

// Stands in for `new FormData(form)` in the sample input.
export function formOf(fields: Record<string, string>): FormData {
  const form = new FormData()
  for (const [key, text] of Object.entries(fields)) form.append(key, text)
  return form
}
