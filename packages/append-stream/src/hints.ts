const warned = new Set<string>()

/**
 * Warns once of each option that is not `known`. `oursFor` gives, for another library's option,
 * what to use in its place.
 */
export function warnOfUnknown(
  className: string,
  options: object,
  known: string[],
  oursFor: Record<string, string>,
): void {
  for (const [name, value] of Object.entries(options)) {
    if (value === undefined || known.includes(name)) continue
    const ignored = `${className} ignores the option ${name}.`
    if (warned.has(ignored)) continue
    warned.add(ignored)
    const message = `${ignored}${hint(name, known, oursFor)} Its options are ${known.join(', ')}.`
    process.emitWarning(message, { code: 'APPEND_STREAM_UNKNOWN_OPTION' })
  }
}

/** A sentence, after a space, that names what was probably meant. It is empty if nothing is near. */
export function hint(given: string, known: string[], oursFor: Record<string, string>): string {
  const plain = (name: string): string => name.toLowerCase().replace(/[-_]/g, '')
  let nearest: string | undefined
  // A third of the letters may be wrong. With more, the hint would often mislead.
  let bound = Math.max(1, Math.floor(given.length / 3)) + 1
  for (const name of [...known, ...Object.keys(oursFor)]) {
    const distance = editDistance(plain(given), plain(name))
    if (distance < bound) [nearest, bound] = [name, distance]
  }
  return nearest === undefined ? '' : ` The nearest is ${oursFor[nearest] ?? nearest}.`
}

/** How many insertions, deletions, replacements and swaps of neighbours turn `a` into `b`. */
function editDistance(a: string, b: string): number {
  const table: number[] = []
  const at = (i: number, j: number): number =>
    i === 0 || j === 0 ? i + j : (table[(i - 1) * b.length + j - 1] as number)
  for (let i = 1; i <= a.length; i++) {
    for (let j = 1; j <= b.length; j++) {
      const replaced = at(i - 1, j - 1) + (a[i - 1] === b[j - 1] ? 0 : 1)
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]
      const swapped = isSwap ? at(i - 2, j - 2) + 1 : Infinity
      table.push(Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, replaced, swapped))
    }
  }
  return at(a.length, b.length)
}
