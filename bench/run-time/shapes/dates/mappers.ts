import { defineMapper } from 'mapwright'
import { isoText } from './iso-text.js'

interface Booking {
  id: number
  title: string
  createdAt: Date
  startsAt: Date
  cancelledAt: Date | null
}
interface BookingDto {
  id: number
  title: string
  createdAt: string
  startsAt: string
  cancelledAt: string | null
}

export const compiled = defineMapper<Booking, BookingDto>()

export const byHand = (booking: Booking): BookingDto => ({
  id: booking.id,
  title: booking.title,
  createdAt: booking.createdAt.toISOString(),
  startsAt: booking.startsAt.toISOString(),
  cancelledAt: booking.cancelledAt === null ? null : booking.cancelledAt.toISOString(),
})

export const byHandTuned = (booking: Booking): BookingDto => ({
  id: booking.id,
  title: booking.title,
  createdAt: isoText(booking.createdAt),
  startsAt: isoText(booking.startsAt),
  cancelledAt: booking.cancelledAt === null ? null : isoText(booking.cancelledAt),
})
