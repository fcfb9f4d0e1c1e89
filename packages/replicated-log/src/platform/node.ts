// All that a member needs from Node.js. Bundlers for browsers put browser.ts in this file's place.
import { AsyncLocalStorage } from 'node:async_hooks'
import { setMaxListeners } from 'node:events'
import { scheduler } from 'node:timers/promises'
import { isRealTimer } from './fake-timers.js'

export { randomUUID } from 'node:crypto'
export { EventEmitter } from 'node:events'
export { inspect } from 'node:util'
export { isAnyArrayBuffer, isNativeError } from 'node:util/types'
export { crc32 } from 'node:zlib'
export { nextTick } from './fake-timers.js'

export const byteLength = (text: string): number => Buffer.byteLength(text)
export const encodeText = (text: string): Uint8Array => Buffer.from(text)
export const decodeText = ({ buffer, byteOffset, length }: Uint8Array): string =>
  Buffer.from(buffer, byteOffset, length).toString()
export const concatBytes = (parts: Uint8Array[]): Buffer => Buffer.concat(parts)

export const emitWarning = (message: string, code: string): void =>
  process.emitWarning(message, { code })

export const allowManyListeners = (signal: AbortSignal): void => setMaxListeners(0, signal)

/** Keeps a timer from holding the process open. */
export const unref = (timer: NodeJS.Timeout): NodeJS.Timeout => timer.unref()

/** Returns storage that follows a function through its awaits, where the platform has that. */
export const createAsyncStorage = <T>(): AsyncLocalStorage<T> | undefined => new AsyncLocalStorage()

// The scheduling below goes on under a test's fake timers, as Node's own streams and files do.

/** Resolves after `ms`, or as soon as `signal` aborts. */
export const pause = (ms: number, signal: AbortSignal): Promise<void> =>
  scheduler.wait(ms, { signal }).catch(() => {})

export const nextTurn = (): Promise<void> => scheduler.yield()

/** `setImmediate`, unless that is already a fake. Fake timers leave `scheduler` alone. */
export const afterTurn: (action: () => void) => void = isRealTimer(
  globalThis.setImmediate,
  'setImmediate',
)
  ? setImmediate
  : (action) => void scheduler.yield().then(action)
