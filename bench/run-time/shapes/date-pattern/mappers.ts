import { defineMapper } from 'mapwright'

interface Visit {
  at: Date
}
interface VisitDto {
  at: string
}

export const compiled = defineMapper<Visit, VisitDto>({ dateFormat: 'dd.MM.yyyy HH:mm:ss' })

export const byHand = (visit: Visit): VisitDto => ({
  at: visit.at.toISOString().replace(/(\d+)-(\d+)-(\d+)T(.{8}).*/, '$3.$2.$1 $4'),
})
