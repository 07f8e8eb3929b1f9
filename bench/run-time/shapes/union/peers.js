import {
  automap,
  autoMapped,
  exposed,
  mapValues,
  morphism,
  newAutomapper,
  sameNames,
  transformTo,
} from '../../peer-setup.js'

const MEMBERS = {
  card: { kind: String, amount: Number, brand: String, lastDigits: String },
  transfer: { kind: String, amount: Number, bank: String, reference: String },
  voucher: { kind: String, amount: Number, code: String },
}

/** None of them tells the members of a top-level union apart, so the caller picks the mapping by its tag. */
function byTag(createMapping) {
  const mappings = mapValues(MEMBERS, createMapping)
  return (payment) => mappings[payment.kind](payment)
}

export function createPeers() {
  const mapper = newAutomapper()
  return {
    automapper: byTag((types) => automap(mapper, autoMapped(types), autoMapped(types))),
    classTransformer: byTag((types) => transformTo(exposed(Object.keys(types)))),
    morphism: byTag((types) => morphism(sameNames(Object.keys(types)))),
  }
}
