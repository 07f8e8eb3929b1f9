import { byJsonText, fromJson, intoJson } from './checks/json.js'
import { confirmBrand } from './checks/user-check.js'
import { byEntryFunction, byKey } from './collections/keyed.js'
import { mapList } from './collections/lists.js'
import { mapEntries } from './collections/maps.js'
import { oneOrMany } from './collections/one-or-many.js'
import { mapPromise } from './collections/promises.js'
import { intoSubclass, intoSubdocument } from './collections/subclasses.js'
import { mapTuple } from './collections/tuples.js'
import { byChain } from './converters/chain.js'
import { reuseOwnPair } from './converters/own-pair.js'
import { trimResult } from './converters/results.js'
import { byUses, byUsing } from './converters/using.js'
import { byVariants } from './converters/variants.js'
import { mapEnum } from './enums/enum.js'
import { mapObject } from './fields/object.js'
import { byReference } from './fields/reference.js'
import { readCheckbox } from './forms/checkboxes.js'
import { checkTemplate } from './forms/templates.js'
import { formIntoEntries } from './forms/whole-form.js'
import { intoForm, intoFormValue, refuseRulesOfKeys } from './forms/write-form.js'
import { mapGeneric } from './generics.js'
import type { Strategy } from './pair.js'
import { checkAny } from './scalars/any.js'
import { convertBit } from './scalars/bits.js'
import { cloneValue } from './scalars/clone.js'
import { convertScalar } from './scalars/convert.js'
import { asPlainData, copyDirectly } from './scalars/copy.js'
import { withoutMarkers } from './scalars/markers.js'
import { checkUnknown, mapEmptyType } from './scalars/unknown.js'
import { mapUnion } from './unions/source-union.js'
import { chooseMember, intoRuledMember } from './unions/target-union.js'
import { mergeByKey } from './updates/merge-by.js'

/** For a strategy that always gives a new value, also in an updater. */
const replacing =
  (strategy: Strategy): Strategy =>
  (pair) =>
    strategy(pair.update ? { ...pair, update: undefined } : pair)

/** For each pair of types, the first strategy that answers wins. Mappers and updaters share the list. */
export const STRATEGIES: readonly Strategy[] = [
  mapGeneric,
  byUsing,
  replacing(intoFormValue),
  oneOrMany,
  byReference,
  replacing(byJsonText),
  mergeByKey,
  trimResult,
  byUses,
  reuseOwnPair,
  byVariants,
  replacing(confirmBrand),
  replacing(fromJson),
  replacing(intoJson),
  replacing(checkAny),
  replacing(intoRuledMember),
  replacing(asPlainData),
  refuseRulesOfKeys,
  copyDirectly,
  withoutMarkers,
  replacing(checkUnknown),
  replacing(checkTemplate),
  replacing(readCheckbox),
  replacing(convertBit),
  replacing(mapEnum),
  mapUnion,
  chooseMember,
  replacing(convertScalar),
  replacing(cloneValue),
  replacing(mapPromise),
  replacing(byKey),
  replacing(mapTuple),
  replacing(intoSubclass),
  replacing(mapList),
  replacing(formIntoEntries),
  replacing(mapEntries),
  replacing(mapEmptyType),
  intoSubdocument,
  mapObject,
  replacing(byChain),
  replacing(byEntryFunction),
  replacing(intoForm),
]
