/** Each message is given once in a process, because options may be passed on every append. */
const warned = new Set<string>()
const MAX_WARNINGS = 100

/** Warns of each key of `options` that is not in `known`, and names the nearest one that is. */
export function warnOfUnknown(options: object, known: readonly string[], prefix = ''): void {
  for (const name in options) {
    if (known.includes(name) || !Object.hasOwn(options, name)) continue
    const distanceTo = (other: string): number => distance(name.toLowerCase(), other.toLowerCase())
    const nearest = known.reduce((a, b) => (distanceTo(b) < distanceTo(a) ? b : a))
    const message = `The log ignores the unknown option "${prefix}${name}"; the nearest is "${prefix}${nearest}"`
    if (warned.has(message) || warned.size >= MAX_WARNINGS) continue
    warned.add(message)
    process.emitWarning(message, { code: 'LOG_UNKNOWN_OPTION' })
  }
}

/** How many characters must be added, removed or changed to turn `a` into `b`. */
function distance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j)
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1]
    for (let j = 0; j < b.length; j++) {
      const changed = (above[j] as number) + Number(a[i] !== b[j])
      row.push(Math.min(changed, (above[j + 1] as number) + 1, (row[j] as number) + 1))
    }
    above = row
  }
  return above[b.length] as number
}
