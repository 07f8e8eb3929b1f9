export const MENTIONS_THE_PACKAGE = /mapwright|define(?:Mapper|Updater|AsyncMapper)/

/** Matches every module that imports the package or holds a call with type arguments. Hosts apply it natively. */
export const MAY_HOLD_CALL = new RegExp(String.raw`${MENTIONS_THE_PACKAGE.source}|[^=]>\s*(?:\(|/[*/])`)

/** A parse error is ours to report only in a module that plainly means to use the package. */
export const NAMES_THE_PACKAGE = /['"]mapwright['"]|\bdefine(?:Mapper|Updater|AsyncMapper)\s*</
