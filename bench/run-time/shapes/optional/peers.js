import { automap, autoMapped, exposed, morphism, newAutomapper, sameNames, transformTo } from '../../peer-setup.js'
import { OPTIONAL_FIELDS } from './inputs.js'

const PROFILE = { id: Number, ...Object.fromEntries(OPTIONAL_FIELDS.map((field) => [field, String])) }

export const createPeers = () => ({
  automapper: automap(newAutomapper(), autoMapped(PROFILE), autoMapped(PROFILE)),
  classTransformer: transformTo(exposed(Object.keys(PROFILE))),
  morphism: morphism(sameNames(Object.keys(PROFILE))),
})
