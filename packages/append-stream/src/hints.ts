import { nextTick } from './compat/scheduling.js'
import { printNow } from './errors.js'
import { isExiting, onExit } from './exit-hook.js'

const CODE = 'APPEND_STREAM_UNKNOWN_OPTION'
const warned = new Set<string>()
let printsAtOnce = false

/** For a thread whose process warnings go through the main thread, which may have begun to exit. */
export function printWarningsAtOnce(): void {
  printsAtOnce = true
}

/** A process warning comes a tick later, so a program that exits at once needs it printed. */
function warn(message: string): void {
  // With `--no-warnings`, Node.js has no listener that prints them.
  const print = (): unknown =>
    process.listenerCount('warning') > 0 && printNow(`[${CODE}] Warning: ${message}`)
  if (printsAtOnce || isExiting()) return void print()
  process.emitWarning(message, { code: CODE })
  nextTick(onExit(print))
}

/** Warns, once for each `what`, that `owner` ignores it. `advice` is appended as it is. */
export function warnIgnored(owner: string, what: string, advice: string): void {
  const ignored = `${owner} ignores ${what}.`
  if (warned.has(ignored)) return
  warned.add(ignored)
  warn(ignored + advice)
}

/**
 * Warns of each option that is not `known`. `oursFor` gives, for another library's option, what to
 * use in its place.
 */
export function warnOfUnknown(
  owner: string,
  options: unknown,
  known: string[],
  oursFor: Record<string, string> = {},
): void {
  const list = (): string => ` Its options are ${known.join(', ')}.`
  // A signal has no fields to list, and so would pass for an empty object.
  if (typeof options !== 'object' || options instanceof AbortSignal) {
    warnIgnored(owner, 'an argument that is not an object of options', list())
    return
  }
  for (const [name, value] of Object.entries(options ?? {})) {
    if (value === undefined || known.includes(name)) continue
    warnIgnored(owner, `the option ${name}`, hint(name, known, oursFor) + list())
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
