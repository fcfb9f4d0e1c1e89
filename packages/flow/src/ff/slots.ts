import { type Callback, calledTwiceError, type Loose } from '../callbacks.js'

/** The ways to reserve arguments of the next step, or items of a group's array. */
export interface Group {
  /** As `slot()`. */
  (): Callback
  /** As `pass(...values)`. */
  (...values: unknown[]): void
  /** Passes these values on as they are. */
  pass(...values: unknown[]): void
  /** An error-first callback, whose first result is passed on. */
  slot(): Callback
  /** An error-first callback, whose first `count` results are passed on. */
  slotMulti(count: number): Callback
  /** A callback with no error, whose first argument, or `count` of them, is passed on. */
  slotPlain(count?: number): (...results: Loose[]) => void
  /** An error-first callback that the next step waits for. Nothing is passed on. */
  wait(): Callback
  /** As `wait()`, for a callback with no error. */
  waitPlain(): (...results: Loose[]) => void
  /** One argument: the array of what is reserved through the group. */
  group(): Group
  /** Skips the remaining steps. */
  succeed(...results: unknown[]): void
  /** Skips the remaining steps, and ends the flow with `error`. */
  fail(error: unknown): void
}

/** The chain that slots belong to. */
export interface Owner {
  /** Keeps the chain from its next step until a matching call of `release`. */
  hold(): void
  release(): void
  succeed(results: unknown[]): void
  fail(error: unknown): void
}

/** `target` gives the array to fill. The methods are closures, so they can be handed to others. */
export function makeGroup(
  owner: Owner,
  target: () => unknown[],
  call?: (values: unknown[]) => boolean,
): Group {
  function reserve(count: number, first: 0 | 1): Callback {
    const values = target()
    const at = values.length
    let called = false
    for (let i = 0; i < count; i++) values.push(undefined)
    owner.hold()
    return (...args) => {
      if (called) throw calledTwiceError(first ? args[0] : undefined)
      called = true
      if (first === 1 && args[0]) owner.fail(args[0])
      for (let i = 0; i < count; i++) values[at + i] = args[first + i]
      owner.release()
    }
  }
  const pass = (...values: unknown[]): void => {
    target().push(...values)
  }
  const group = ((...values: unknown[]) => {
    if (call?.(values)) return undefined
    return values.length > 0 ? pass(...values) : reserve(1, 1)
  }) as Group
  group.pass = pass
  group.slot = () => reserve(1, 1)
  group.slotMulti = (count) => {
    if (Number.isInteger(count) && count >= 0) return reserve(count, 1)
    throw new RangeError(`slotMulti needs a count of 0 or more; got ${count}`)
  }
  group.slotPlain = (count = 1) => reserve(count, 0)
  group.wait = () => reserve(0, 1)
  group.waitPlain = () => reserve(0, 0)
  group.group = () => {
    const items: unknown[] = []
    target().push(items)
    return makeGroup(owner, () => items)
  }
  group.succeed = (...results) => owner.succeed(results)
  group.fail = (error) => owner.fail(error)
  return group
}
