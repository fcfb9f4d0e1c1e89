import type { Writable } from 'node:stream'
import { codeOf } from './errors.js'

/** What the 'error' listeners of `pipe`, `pipeline` and `finished` contain, in Node.js and Bun. */
const STREAM_UTILITY =
  /unpipe\(\)|callback\.@?call\(stream|ERR_STREAM_PREMATURE_CLOSE|\[native code]/
const isStreamUtility = (listener: { name: string }): boolean =>
  /^onerror\d*$/i.test(listener.name) && STREAM_UTILITY.test(`${listener}`)

/** An error is emitted once. With no listener it is thrown, unless a caller has already got it. */
export class ErrorEvents {
  readonly #states = new Map<unknown, 'delivered' | 'emitted'>()

  /** Notes that a callback, a promise or a `throw` is taking this error to the caller. */
  delivered(error: Error): Error {
    if (!this.#states.has(error)) this.#states.set(error, 'delivered')
    return error
  }

  emitOnce(stream: Writable, error: unknown, fatal: boolean, emit: () => boolean): boolean {
    const state = this.#states.get(error)
    const needless = state === 'emitted' || (state && stream.listenerCount('error') === 0)
    const result = !needless && emit()
    // This comes last, since the listener of `pipe` emits the error again if it finds no other.
    if (fatal) this.#states.set(error, 'emitted')
    else this.#states.delete(error)
    return result
  }
}

/** Emits an error that writing survives, but not to stream utilities. Says if a listener got it. */
export function emitNonFatal(stream: Writable, error: Error): boolean {
  const failIfUnpiped = (): void => void stream.destroy(error)
  stream.on('unpipe', failIfUnpiped)
  const listeners = stream.rawListeners('error').filter((listener) => !isStreamUtility(listener))
  for (const listener of listeners) listener.call(stream, error)
  stream.off('unpipe', failIfUnpiped)
  return listeners.length > 0
}

/** With no listener the error is printed. A plain `destroy()` is no failure. */
export function emitAtExit(stream: Writable, error: Error): void {
  try {
    if (codeOf(error) !== 'ERR_STREAM_DESTROYED') stream.emit('error', error)
  } catch (unhandled) {
    console.error(unhandled)
    process.exitCode ||= 1
  }
}
