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

const SALE_DTO = { id: Number, buyer: String, total: Number, isBulk: Boolean, tagCount: Number, sellerName: String }
const FORMULAS = {
  buyer: (sale) => `${sale.firstName} ${sale.lastName}`,
  total: (sale) => sale.price * sale.quantity,
  isBulk: (sale) => sale.quantity >= 10,
  tagCount: (sale) => sale.tags.length,
  sellerName: (sale) => sale.seller.name,
}

export const createPeers = () => ({
  automapper: automap(newAutomapper(), autoMapped({ id: Number }), autoMapped(SALE_DTO), FORMULAS),
  classTransformer: transformTo(exposed(['id'], mapValues(FORMULAS, computed))),
  morphism: morphism({ id: 'id', ...FORMULAS }),
})
