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

const COPIED = { id: Number, title: String }
const TEXTS = {
  createdAt: (booking) => booking.createdAt.toISOString(),
  startsAt: (booking) => booking.startsAt.toISOString(),
  cancelledAt: (booking) => booking.cancelledAt?.toISOString() ?? null,
}
const BOOKING_DTO = { ...COPIED, ...mapValues(TEXTS, () => String) }

export const createPeers = () => ({
  automapper: automap(newAutomapper(), autoMapped(COPIED), autoMapped(BOOKING_DTO), TEXTS),
  classTransformer: transformTo(exposed(Object.keys(COPIED), mapValues(TEXTS, computed))),
  morphism: morphism({ id: 'id', title: 'title', ...TEXTS }),
})
