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

const PRODUCT = { id: Number, name: String, price: Number, inStock: Boolean }
const SUPPLIER = { name: String, country: String }

function withAutomapper({ Product, ProductView, Supplier, SupplierView }) {
  const mapper = newAutomapper()
  automap(mapper, autoMapped(SUPPLIER, Supplier), autoMapped(SUPPLIER, SupplierView))
  autoMapped({ ...PRODUCT, supplier: Supplier }, Product)
  autoMapped({ ...PRODUCT, supplier: SupplierView }, ProductView)
  return automap(mapper, Product, ProductView)
}

export function createPeers(models) {
  const { ProductView, SupplierView } = models
  const supplier = through('supplier', sameNames(Object.keys(SUPPLIER)), SupplierView)
  exposed(Object.keys(SUPPLIER), {}, SupplierView)
  return {
    automapper: withAutomapper(models),
    classTransformer: transformTo(exposed(Object.keys(PRODUCT), { supplier: nested(SupplierView) }, ProductView)),
    morphism: morphism({ ...sameNames(Object.keys(PRODUCT)), supplier }, null, ProductView),
  }
}
