const KEYWORD = /\b(?:from|import|require)|<reference\s+(?:path|types)\s*=/g
const SPACE = /\s*/y
const QUOTED = /(['"`])([^\n]+?)\1/y

/**
 * What a text may import or refer to, in time that grows with its length alone. It does not parse, so a keyword in a
 * comment or a string counts too.
 */
export function specifiersIn(text: string): string[] {
  const skipGap = gapSkipper(text)
  const found = new Set<string>()
  const tried = new Set<number>()
  for (const { 0: keyword, index } of text.matchAll(KEYWORD)) {
    let at = skipGap(index + keyword.length)
    if (text[at] === '(') at = skipGap(at + 1)
    if (tried.has(at)) continue
    tried.add(at)
    QUOTED.lastIndex = at
    const specifier = QUOTED.exec(text)?.[2]
    if (specifier) found.add(specifier)
  }
  return [...found]
}

/**
 * Gives the function from an offset to the end of the spaces and comments there. Each comment in a row of them may hold
 * a keyword, so it remembers where each row ends.
 */
function gapSkipper(text: string): (start: number) => number {
  const gapEnds = new Map<number, number>()
  const afterBlock = endFinder(text, /\*\//g)
  const afterLine = endFinder(text, /[\n\r\u2028\u2029]/g)
  return (start) => {
    const passed: number[] = []
    let at = start
    while (!gapEnds.has(at)) {
      passed.push(at)
      SPACE.lastIndex = at
      SPACE.test(text)
      at = SPACE.lastIndex
      if (text.startsWith('/*', at)) at = afterBlock(at + 2)
      else if (text.startsWith('//', at)) at = afterLine(at + 2)
      else break
    }
    const end = gapEnds.get(at) ?? at
    for (const each of passed) gapEnds.set(each, end)
    return end
  }
}

/** Gives the function from an offset to the end of the next mark, or of the text. It searches the text only once. */
function endFinder(text: string, mark: RegExp): (start: number) => number {
  let marks: RegExpExecArray[] | undefined
  return (start) => {
    marks ??= [...text.matchAll(mark)]
    let [low, high] = [0, marks.length]
    while (low < high) {
      const middle = (low + high) >> 1
      if (marks[middle]!.index < start) low = middle + 1
      else high = middle
    }
    const next = marks[low]
    return next ? next.index + next[0].length : text.length
  }
}
