import {
  automap,
  autoMapped,
  createSchema,
  exposed,
  morphism,
  newAutomapper,
  sameNames,
  transformTo,
} from '../../peer-setup.js'

const CUSTOMER = { name: String, email: String, phone: String, credit: Number, newsletter: Boolean }
const SETTINGS = { language: String, pageSize: Number }

function withAutomapper() {
  const mapper = newAutomapper()
  const [SettingsPatch, Settings] = [autoMapped(SETTINGS), autoMapped(SETTINGS)]
  const [Patch, Customer] = [SettingsPatch, Settings].map((settings) => autoMapped({ ...CUSTOMER, settings }))
  automap(mapper, SettingsPatch, Settings)
  automap(mapper, Patch, Customer)
  return (customer, patch) => {
    mapper.mutate(patch, customer, Patch, Customer)
    return customer
  }
}

const presentFields = (types) =>
  morphism(createSchema(sameNames(Object.keys(types)), { undefinedValues: { strip: true } }))

/** For a library that cannot update a plain object by its rules: map the patch, then assign the result. */
const assigning = (mapCustomer, mapSettings) => (customer, patch) => {
  if (patch.settings) Object.assign(customer.settings, mapSettings(patch.settings))
  return Object.assign(customer, mapCustomer(patch))
}

export const createPeers = () => ({
  automapper: withAutomapper(),
  classTransformer: assigning(transformTo(exposed(Object.keys(CUSTOMER))), transformTo(exposed(Object.keys(SETTINGS)))),
  morphism: assigning(presentFields(CUSTOMER), presentFields(SETTINGS)),
})
