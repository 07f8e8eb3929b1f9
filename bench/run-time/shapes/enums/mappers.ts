import { defineMapper } from 'mapwright'

enum Status {
  Open,
  Assigned,
  Resolved,
  Closed,
}
enum Priority {
  Low = 'low',
  Normal = 'normal',
  High = 'high',
}
enum PriorityDto {
  Low = 'P3',
  Normal = 'P2',
  High = 'P1',
}
interface Ticket {
  id: number
  status: Status
  priority: Priority
  channel: 'email' | 'phone' | 'chat'
}
interface TicketDto {
  id: number
  status: 'Open' | 'Assigned' | 'Resolved' | 'Closed'
  priority: PriorityDto
  channel: 'EMAIL' | 'PHONE' | 'CHAT'
}

export const compiled = defineMapper<Ticket, TicketDto>({ fields: { channel: { rename: { case: 'upper' } } } })

// Like the compiled mapper, both of these throw for a value that is no member.
function unknown(value: unknown): never {
  throw new Error(`Unknown member: ${String(value)}`)
}

const STATUSES = ['Open', 'Assigned', 'Resolved', 'Closed'] as const
const PRIORITIES = new Map([
  [Priority.Low, PriorityDto.Low],
  [Priority.Normal, PriorityDto.Normal],
  [Priority.High, PriorityDto.High],
])
const CHANNELS = new Map([
  ['email', 'EMAIL'],
  ['phone', 'PHONE'],
  ['chat', 'CHAT'],
] as const)

export const byHand = (ticket: Ticket): TicketDto => ({
  id: ticket.id,
  status: STATUSES[ticket.status] ?? unknown(ticket.status),
  priority: PRIORITIES.get(ticket.priority) ?? unknown(ticket.priority),
  channel: CHANNELS.get(ticket.channel) ?? unknown(ticket.channel),
})

const toPriority = (priority: Priority): PriorityDto => {
  switch (priority) {
    case Priority.Low:
      return PriorityDto.Low
    case Priority.Normal:
      return PriorityDto.Normal
    case Priority.High:
      return PriorityDto.High
    default:
      return unknown(priority)
  }
}

const toChannel = (channel: Ticket['channel']): TicketDto['channel'] => {
  switch (channel) {
    case 'email':
      return 'EMAIL'
    case 'phone':
      return 'PHONE'
    case 'chat':
      return 'CHAT'
    default:
      return unknown(channel)
  }
}

export const byHandTuned = (ticket: Ticket): TicketDto => ({
  id: ticket.id,
  status: STATUSES[ticket.status] ?? unknown(ticket.status),
  priority: toPriority(ticket.priority),
  channel: toChannel(ticket.channel),
})
