// An Angular component names its template and its styles in its decorator, where no import shows them.
import { posix } from 'node:path'
import { parse, ParseFailure, walk } from '../analyze/parse.js'
import { isFile, joinPath } from '../support/files.js'

interface Node {
  readonly type: string
  readonly key?: { readonly value?: unknown }
  readonly value?: unknown
  readonly raw?: string
}

const KEYS = new Set<unknown>(['templateUrl', 'styleUrl', 'styleUrls'])
const STYLE_SHEET = /\.(?:css|s[ac]ss|less)$/
/** Any quoted text, and a bare `url(…)`. Those that name no file are dropped later. */
const MAY_BE_PATH = /["']([^"'\s?#]{1,200})["'?#]|url\(([^"'\s()?#]{1,200})/g

/** The templates and style sheets that a component names, and the files that a style sheet names in turn. */
export function componentFilesOf(file: string, read: () => string): string[] {
  const near = (path: string): string => joinPath(posix.dirname(file), path)
  if (file.endsWith('.ts')) return decoratorPaths(read(), file).map(near).filter(isFile)
  if (!STYLE_SHEET.test(file)) return []
  const paths = [...read().matchAll(MAY_BE_PATH)].map(([, quoted, bare]) => near(quoted ?? bare!))
  return paths.flatMap((path) => styleCandidates(path, posix.extname(file)).find(isFile) ?? [])
}

function decoratorPaths(text: string, file: string): string[] {
  if (!/\b(?:templateUrl|styleUrls?)\b/.test(text)) return []
  const paths: string[] = []
  const noteText = ({ type, value, raw }: Node): void => {
    if (type === 'StringLiteral' || type === 'TemplateElement') paths.push(typeof value === 'string' ? value : raw!)
  }
  try {
    walk(parse(text, file).module, (node: Node) => {
      if (node.type === 'KeyValueProperty' && KEYS.has(node.key?.value)) walk(node.value as object, noteText)
    })
  } catch (error) {
    if (!(error instanceof ParseFailure)) throw error
  }
  return paths
}

/** In Sass, `@use 'theme'` may mean `theme.scss`, `_theme.scss` or `theme/_index.scss`. */
function styleCandidates(path: string, extension: string): string[] {
  const partial = joinPath(posix.dirname(path), `_${posix.basename(path)}`)
  return [path, partial, ...[path, partial, `${path}/_index`, `${path}/index`].map((stem) => stem + extension)]
}
