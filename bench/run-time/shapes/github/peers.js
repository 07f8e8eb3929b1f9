import {
  automap,
  autoMapped,
  exposed,
  mapValues,
  morphism,
  nested,
  newAutomapper,
  renamed,
  SNAKE_TO_CAMEL,
  snakeCase,
  snakeKeys,
  through,
  transformTo,
} from '../../peer-setup.js'

const ACCOUNT = { id: Number, login: String, avatarUrl: String, siteAdmin: Boolean }
const ACTIVITY = {
  action: String,
  number: Number,
  sender: ACCOUNT,
  repository: { id: Number, fullName: String, description: String, defaultBranch: String, owner: ACCOUNT },
  pullRequest: {
    title: String,
    htmlUrl: String,
    state: String,
    draft: Boolean,
    mergedAt: String,
    changedFiles: Number,
    user: ACCOUNT,
    assignees: [ACCOUNT],
    labels: [{ name: String, color: String }],
  },
}

const isPrimitive = (type) => typeof type === 'function'
const modelIn = (type) => [type].flat()[0]

/** Registers a source class and a target class for `model` and for all that it holds. */
function registerPair(mapper, model) {
  const pairs = mapValues(model, (type) => {
    if (isPrimitive(type)) return { Source: type, Target: type }
    const { Source, Target } = registerPair(mapper, modelIn(type))
    return Array.isArray(type) ? { Source: [Source], Target: [Target] } : { Source, Target }
  })
  const Source = autoMapped(snakeKeys(mapValues(pairs, (pair) => pair.Source)))
  const Target = autoMapped(mapValues(pairs, (pair) => pair.Target))
  return { Source, Target, map: automap(mapper, Source, Target) }
}

const classFor = (model) =>
  exposed(
    [],
    mapValues(model, (type, field) =>
      isPrimitive(type) ? renamed(snakeCase(field)) : nested(classFor(modelIn(type)), snakeCase(field)),
    ),
  )

const schemaFor = (model) =>
  mapValues(model, (type, field) =>
    isPrimitive(type) ? snakeCase(field) : through(snakeCase(field), schemaFor(modelIn(type))),
  )

export const createPeers = () => ({
  automapper: registerPair(newAutomapper(SNAKE_TO_CAMEL), ACTIVITY).map,
  classTransformer: transformTo(classFor(ACTIVITY)),
  morphism: morphism(schemaFor(ACTIVITY)),
})
