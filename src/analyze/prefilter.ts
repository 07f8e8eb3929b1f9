export const NAMES_A_DEFINE = /define(?:Mapper|Updater|AsyncMapper|Parser|Projection)/

export const MENTIONS_THE_PACKAGE = new RegExp(`mapwright|${NAMES_A_DEFINE.source}`)

export const CALLS_WITH_TYPES = /[^=]>\s*(?:\(|\/[*/])/

/** Matches every module that imports the package or holds a call with type arguments. Hosts apply it natively. */
export const MAY_HOLD_CALL = new RegExp(`${MENTIONS_THE_PACKAGE.source}|${CALLS_WITH_TYPES.source}`)

/** Parse errors are reported only for modules that match this. The host reports the others. */
export const NAMES_THE_PACKAGE = /['"]mapwright['"]|\bdefine(?:Mapper|Updater|AsyncMapper|Parser|Projection)\s*</
