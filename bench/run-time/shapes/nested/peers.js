import {
  automap,
  autoMapped,
  exposed,
  morphism,
  nested,
  newAutomapper,
  sameNames,
  through,
  transformTo,
} from '../../peer-setup.js'

const ORDER = { id: Number, customer: String, paid: Boolean }
const ADDRESS = { street: String, city: String, zip: String }
const LINE = { sku: String, quantity: Number, price: Number }

function withAutomapper() {
  const mapper = newAutomapper()
  const [source, target] = [1, 2].map(() => {
    const [Address, Line] = [autoMapped(ADDRESS), autoMapped(LINE)]
    return { Address, Line, Order: autoMapped({ ...ORDER, address: Address, lines: [Line] }) }
  })
  automap(mapper, source.Address, target.Address)
  automap(mapper, source.Line, target.Line)
  return automap(mapper, source.Order, target.Order)
}

export const createPeers = () => ({
  automapper: withAutomapper(),
  classTransformer: transformTo(
    exposed(Object.keys(ORDER), {
      address: nested(exposed(Object.keys(ADDRESS))),
      lines: nested(exposed(Object.keys(LINE))),
    }),
  ),
  morphism: morphism({
    ...sameNames(Object.keys(ORDER)),
    address: { street: 'address.street', city: 'address.city', zip: 'address.zip' },
    lines: through('lines', sameNames(Object.keys(LINE))),
  }),
})
