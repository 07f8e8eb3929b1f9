import { automap, autoMapped, exposed, morphism, newAutomapper, sameNames, transformTo } from '../../peer-setup.js'

const USER = {
  id: Number,
  name: String,
  email: String,
  age: Number,
  active: Boolean,
  city: String,
  country: String,
  phone: String,
  score: Number,
  verified: Boolean,
}

export const createPeers = () => ({
  automapper: automap(newAutomapper(), autoMapped(USER), autoMapped(USER)),
  classTransformer: transformTo(exposed(Object.keys(USER))),
  morphism: morphism(sameNames(Object.keys(USER))),
})
