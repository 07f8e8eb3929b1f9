import {
  automap,
  autoMapped,
  exposed,
  mapValues,
  morphism,
  newAutomapper,
  renamed,
  SNAKE_TO_CAMEL,
  snakeCase,
  snakeKeys,
  transformTo,
} from '../../peer-setup.js'

const ACCOUNT = {
  accountId: Number,
  firstName: String,
  lastName: String,
  emailAddress: String,
  phoneNumber: String,
  isActive: Boolean,
  loginCount: Number,
  postalCode: String,
}
const COLUMNS = mapValues(ACCOUNT, (_, field) => snakeCase(field))

export const createPeers = () => ({
  automapper: automap(newAutomapper(SNAKE_TO_CAMEL), autoMapped(snakeKeys(ACCOUNT)), autoMapped(ACCOUNT)),
  classTransformer: transformTo(exposed([], mapValues(COLUMNS, renamed))),
  morphism: morphism(COLUMNS),
})
