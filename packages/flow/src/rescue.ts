import { isThenable, type Loose } from './callbacks.js'

type Class<Instance = unknown> = abstract new (...args: Loose[]) => Instance
type Part = Class | ((error: Loose) => unknown) | string | RegExp | Record<string, unknown>

/** Its parts must all hold: a class, a message, properties, or a predicate. */
export type Pattern = readonly Part[]

type TypeOfPart<P> =
  P extends Class<infer Instance>
    ? Instance
    : P extends (error: Loose) => error is infer Guarded
      ? Guarded
      : P extends string | RegExp | ((error: Loose) => unknown)
        ? unknown
        : { [Key in keyof P]: P[Key] extends RegExp ? string : P[Key] }
type TypeOfPattern<P> = P extends readonly [infer First, ...infer Rest]
  ? TypeOfPart<First> & TypeOfPattern<Rest>
  : Error

const isObject = (value: unknown): value is Record<string, unknown> => Object(value) === value

const isAggregate = (error: unknown): error is { errors: unknown[] } =>
  isObject(error) &&
  (error instanceof AggregateError || error.name === 'AggregateError') &&
  Array.isArray(error.errors)

const isClass = (part: Class | ((error: Loose) => unknown)): part is Class =>
  part.prototype instanceof Error || /^(class\b|function [A-Z])/.test(`${part}`)

/** Each realm has built-in classes of its own: in Jest, Node's errors are not of the test's `Error`. */
function isInstance(error: unknown, type: Class): boolean {
  if (error instanceof type) return true
  if (Reflect.get(globalThis, type.name) !== type || error instanceof Object) return false
  for (let link = error; isObject(link); link = Object.getPrototypeOf(link)) {
    if (link.constructor?.name === type.name) return true
  }
  return false
}

function fits(actual: unknown, expected: unknown): boolean {
  // `search`, since `test` would keep a global RegExp's position from one call to the next.
  if (expected instanceof RegExp) return typeof actual === 'string' && actual.search(expected) >= 0
  if (Object.is(actual, expected)) return true
  if (!isObject(actual) || !isObject(expected)) return false
  const isData =
    Array.isArray(expected) || [null, Object.prototype].includes(Object.getPrototypeOf(expected))
  return isData && Object.entries(expected).every(([key, value]) => fits(actual[key], value))
}

function passes(error: unknown, predicate: (error: unknown) => unknown): boolean {
  const verdict = predicate(error)
  if (isThenable(verdict)) throw new TypeError('A predicate cannot be async', { cause: error })
  return Boolean(verdict)
}

function holds(error: unknown, part: Part): boolean {
  if (typeof part === 'function')
    return isClass(part) ? isInstance(error, part) : passes(error, part)
  if (typeof part !== 'string' && !(part instanceof RegExp)) return fits(error, part)
  return fits(isObject(error) ? error.message : error, part)
}

/** The match within `start`, wrapped since any value can be thrown. `seen` stops cycles. */
function search(
  start: unknown,
  patterns: readonly Pattern[],
  seen: Map<unknown, [unknown] | undefined>,
): [unknown] | undefined {
  const chain: unknown[] = []
  let found: [unknown] | undefined
  for (let error = start; ; ) {
    if (seen.has(error)) {
      found = seen.get(error)
      break
    }
    seen.set(error, undefined)
    chain.push(error)
    if (patterns.some((pattern) => pattern.every((part) => holds(error, part)))) {
      found = [error]
    } else if (isAggregate(error)) {
      const matches = error.errors.map((member) => search(member, patterns, seen))
      if (matches.every(Boolean)) found = matches[0]
    } else if (isObject(error) && isObject(error.cause)) {
      error = error.cause
      continue
    }
    break
  }
  for (const error of chain) seen.set(error, found)
  return found
}

/** What follows a pattern: a function to call with the error that fits, or a value to return. */
type Outcome<Result, Found = Loose> = ((error: Found) => Result) | Result

const isPart = (part: unknown): boolean => typeof part === 'string' || isObject(part)
const isPattern = (parts: unknown): parts is Pattern =>
  Array.isArray(parts) && parts.length > 0 && parts.every(isPart)

/**
 * Returns the error that fits one of the patterns: `error` itself, or one among its causes. Throws
 * `error` again if there is none, or if any member of an AggregateError on the way has none.
 */
export function rescue<const Patterns extends readonly Pattern[]>(
  error: unknown,
  ...patterns: Patterns
): TypeOfPattern<Patterns[number]>
/** Returns what the handler returns for the error that fits, or the value. */
export function rescue<const P extends Pattern, Result>(
  error: unknown,
  pattern: P,
  handlerOrValue: Outcome<Result, TypeOfPattern<P>>,
): Result
/** Each pattern may be followed by a handler or a value. The first pattern that fits decides. */
export function rescue(
  error: unknown,
  ...cases: Outcome<NonNullable<unknown> | null | undefined>[]
): unknown
export function rescue(error: unknown, ...args: unknown[]): unknown {
  const patterns: Pattern[] = []
  const outcomes = new Map<Pattern, unknown>()
  for (const [i, arg] of args.entries()) {
    if (isPattern(arg)) patterns.push(arg)
    else if (!Array.isArray(arg) && isPattern(args[i - 1]))
      outcomes.set(args[i - 1] as Pattern, arg)
    else {
      const message = 'A pattern must be an array of classes, messages, properties or predicates'
      throw new TypeError(message, { cause: error })
    }
  }
  const found = search(error, patterns, new Map())
  if (!found) throw error
  if (outcomes.size === 0) return found[0]

  // The members of an AggregateError may fit different patterns. Then its first member decides.
  for (const start of [error, found[0]]) {
    for (const pattern of patterns) {
      const match = search(start, [pattern], new Map())
      if (!match) continue
      const outcome = outcomes.has(pattern) ? outcomes.get(pattern) : () => match[0]
      return typeof outcome === 'function' ? outcome(match[0]) : outcome
    }
  }
  throw error
}
