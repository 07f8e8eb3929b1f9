export const MENTIONS_THE_PACKAGE = /mapwright|define(?:Mapper|Updater|AsyncMapper|Parser|Projection)/

/** Matches every module that imports the package or holds a call with type arguments. Hosts apply it natively. */
export const MAY_HOLD_CALL = new RegExp(String.raw`${MENTIONS_THE_PACKAGE.source}|[^=]>\s*(?:\(|/[*/])`)

/** Parse errors are reported only for modules that match this. The host reports the others. */
export const NAMES_THE_PACKAGE = /['"]mapwright['"]|\bdefine(?:Mapper|Updater|AsyncMapper|Parser|Projection)\s*</
