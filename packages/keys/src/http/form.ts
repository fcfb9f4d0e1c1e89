import { isUtf8 } from 'node:buffer'
import { Refusal } from '../errors.js'

/** Each field's first value. */
export type Form = Map<string, string>

const NEITHER_NUMBER_NOR_FLAG = '?'

const notText = (): Refusal =>
  new Refusal('invalidForm', 'the form is not UTF-8; send binary data in base64')

function unescaped(text: string): string {
  if (!text.includes('%') && !text.includes('+')) return text
  try {
    return decodeURIComponent(text.replaceAll('+', ' '))
  } catch {
    const bad = text.match(/%(?![0-9a-f]{2}).{0,2}/is)?.[0]
    throw bad ? new Refusal('invalidForm', `invalid URL escape ${JSON.stringify(bad)}`) : notText()
  }
}

function addFields(form: Form, text: string): void {
  for (const field of text.split('&')) {
    if (field.includes(';')) {
      throw new Refusal('invalidForm', 'invalid semicolon separator in query')
    }
    const equals = field.indexOf('=')
    const name = unescaped(equals < 0 ? field : field.slice(0, equals))
    const value = equals < 0 ? '' : unescaped(field.slice(equals + 1))
    if (!form.has(name)) form.set(name, value)
  }
}

/** As etcd reads them: strictly, and with the body before the query. */
export function parseForm(query: string, body: Buffer | undefined): Form {
  const form: Form = new Map()
  if (body && !isUtf8(body)) throw notText()
  if (body) addFields(form, body.toString())
  if (query !== '') addFields(form, query)
  return form
}

/**
 * Adds the fields of a JSON object that the query does not give. etcd would ignore them, and store an
 * empty value. A body is refused if the request would then store an empty value in its place.
 */
export function addJsonFields(form: Form, body: Buffer): void {
  const fields = parseObject(body)
  addAbsent(form, Object.entries(fields ?? {}))
  const isEmpty = fields !== undefined && Object.keys(fields).length === 0
  const needsNoValue = flag(form, 'dir') || flag(form, 'refresh', 'refresh')
  if (!isEmpty && !needsNoValue && !form.has('value')) {
    throw new Refusal(
      'invalidForm',
      'a JSON body must be an object in UTF-8 with a "value", such as {"value":"text"}',
    )
  }
}

/** Adds only the conditions of a JSON object, which is all that a DELETE takes from its body. */
export function addJsonConditions(form: Form, body: Buffer): void {
  const fields = Object.entries(parseObject(body) ?? {})
  addAbsent(
    form,
    fields.filter(([name]) => name === 'prevIndex' || name === 'prevValue'),
  )
}

function addAbsent(form: Form, fields: [name: string, value: unknown][]): void {
  for (const [name, value] of fields) {
    if (!form.has(name) && value !== null) form.set(name, textOf(name, value))
  }
}

/** No field is left out, so one that cannot be used is refused by the check that a form's field gets. */
function textOf(name: string, value: unknown): string {
  // A larger number has already lost digits.
  const isExact =
    typeof value !== 'object' &&
    !(typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER)
  if (isExact) return String(value)
  if (name !== 'value' && name !== 'prevValue') return NEITHER_NUMBER_NOR_FLAG
  throw new Refusal('invalidForm', `"${name}" is stored as text; send it as a JSON string`)
}

function parseObject(body: Buffer): object | undefined {
  if (!isUtf8(body)) return undefined
  try {
    const value: unknown = JSON.parse(body.toString().replace(/^\ufeff/, ''))
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? value : undefined
  } catch {
    return undefined
  }
}

const BOOLEANS = new Map([
  ...['1', 't', 'T', 'true', 'True', 'TRUE'].map((word) => [word, true] as const),
  ...['0', 'f', 'F', 'false', 'False', 'FALSE'].map((word) => [word, false] as const),
])

export function flag(form: Form, name: string, shownAs = `"${name}"`): boolean | undefined {
  const text = form.get(name)
  if (text === undefined) return undefined
  const value = BOOLEANS.get(text)
  if (value === undefined) throw new Refusal('invalidField', `invalid value for ${shownAs}`)
  return value
}

export function uint64(
  form: Form,
  name: string,
  problem: 'badIndex' | 'badTtl',
): bigint | undefined {
  const text = form.get(name)
  if (text === undefined) return undefined
  const value = /^0*\d{1,20}$/.test(text) ? BigInt(text) : -1n
  if (value < 0 || value >= 2n ** 64n) throw new Refusal(problem, `invalid value for "${name}"`)
  return value
}
