import type { Rule } from '../site.js'
import { byChain } from './chain.js'
import { cloneValue } from './clone.js'
import { convertScalar } from './conversions.js'
import { copyDirectly, takeOwnResult } from './copy.js'
import { mapEmptyType } from './empty-type.js'
import { mapEnum } from './enums.js'
import { mapList } from './lists.js'
import { mapEntries } from './maps.js'
import { chooseMember } from './member.js'
import { mapObject } from './object.js'
import { reuseOwnPair } from './own-pair.js'
import { mapPromise } from './promise.js'
import { mapTuple } from './tuples.js'
import { mapUnion } from './union.js'
import { checkUnknown } from './unknown.js'
import { byUses } from './uses.js'
import { byUsing } from './using.js'
import { byVariants } from './variants.js'

/** For each pair of types, the first rule that answers wins. */
export const RULES: readonly Rule[] = [
  byUsing,
  takeOwnResult,
  byUses,
  reuseOwnPair,
  byVariants,
  copyDirectly,
  checkUnknown,
  mapEnum,
  mapUnion,
  chooseMember,
  convertScalar,
  cloneValue,
  mapPromise,
  mapTuple,
  mapList,
  mapEntries,
  mapEmptyType,
  mapObject,
  byChain,
]
