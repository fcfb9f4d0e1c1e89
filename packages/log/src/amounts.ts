// Each package that needs this file has its own copy, so that it installs alone. Keep them identical.
// It reads sizes and lengths of time in words, such as '20m' and '14d'.

type Units = [spellings: RegExp, factor: number][]

/** Powers of 1024, as is usual for the size of a log file. */
const BYTES: Units = [
  [/^(b|bytes?)$/i, 1],
  [/^k(i?b)?$/i, 2 ** 10],
  [/^m(i?b)?$/i, 2 ** 20],
  [/^g(i?b)?$/i, 2 ** 30],
  [/^t(i?b)?$/i, 2 ** 40],
]

/** A lone `m` is left out: it could mean a minute or a month. */
const MILLISECONDS: Units = [
  [/^(ms|milliseconds?)$/i, 1],
  [/^(s|secs?|seconds?)$/i, 1000],
  [/^(mins?|minutes?)$/i, 60_000],
  [/^(h|hrs?|hours?)$/i, 3_600_000],
  [/^(d|days?)$/i, 86_400_000],
  [/^(w|weeks?)$/i, 7 * 86_400_000],
]

/** Gives the bytes in a size, such as '20m', or nothing if `text` is not one. */
export const parseSize = (text: string): number | undefined => parse(text, BYTES)

/** Gives the milliseconds in a length of time, such as '15min', or nothing if `text` is not one. */
export const parseLength = (text: string): number | undefined => parse(text, MILLISECONDS)

/** The words for a text that is no size, with advice on digits alone, which could mean bytes or megabytes. */
export function notSize(name: string, text: string): string {
  const [amount, unit] = split(text)
  const fix =
    unit === '' ? ` Add a unit: '${amount}b' for bytes, or '${amount}m' for megabytes.` : ''
  return `${name} must be a number of bytes, or a size such as '500k', '20m' or '1g'; got '${text}'.${fix}`
}

/** The words for a text that is no length of time. */
export const notAge = (name: string, text: string): string =>
  `${name} must be a number of milliseconds, or an age such as '12h' or '14d'; got '${text}'.${minutesOrMonths(text)}`

/** A sentence, after a space, for a text that could mean minutes or months. It is empty for any other. */
export function minutesOrMonths(text: string): string {
  const [amount, unit] = split(text)
  if (!/^(m|mo|months?)$/i.test(unit ?? '')) return ''
  return ` Write minutes as '${amount}min', and months in days, as '${amount * 31}d'.`
}

function parse(text: string, units: Units): number | undefined {
  const [amount, unit = ''] = split(text)
  const factor = units.find(([spellings]) => spellings.test(unit))?.[1]
  return factor && Math.round(amount * factor)
}

/** The unit is `undefined` if the text is not a number followed by letters. */
function split(text: string): [amount: number, unit: string | undefined] {
  const [, amount, unit] = /^(\d+(?:\.\d+)?|\.\d+) *([a-z]*)$/i.exec(text.trim()) ?? []
  return [Number(amount), unit]
}
