import {
  automap,
  autoMapped,
  computed,
  exposed,
  mapValues,
  morphism,
  newAutomapper,
  transformTo,
} from '../../peer-setup.js'

const TICKET_DTO = { id: Number, status: String, priority: String, channel: String }
const STATUSES = ['Open', 'Assigned', 'Resolved', 'Closed']
const PRIORITIES = { low: 'P3', normal: 'P2', high: 'P1' }
const CHANNELS = { email: 'EMAIL', phone: 'PHONE', chat: 'CHAT' }
const LOOKUPS = {
  status: (ticket) => STATUSES[ticket.status],
  priority: (ticket) => PRIORITIES[ticket.priority],
  channel: (ticket) => CHANNELS[ticket.channel],
}

export const createPeers = () => ({
  automapper: automap(newAutomapper(), autoMapped({ id: Number }), autoMapped(TICKET_DTO), LOOKUPS),
  classTransformer: transformTo(exposed(['id'], mapValues(LOOKUPS, computed))),
  morphism: morphism({ id: 'id', ...LOOKUPS }),
})
