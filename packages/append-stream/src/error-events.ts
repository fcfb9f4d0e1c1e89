import type { Writable } from 'node:stream'

/** What the 'error' listeners of `pipe`, `pipeline` and `finished` contain, in Node.js and Bun. */
const STREAM_UTILITY =
  /unpipe\(\)|callback\.@?call\(stream|ERR_STREAM_PREMATURE_CLOSE|\[native code]/
const isStreamUtility = (listener: { name: string }): boolean =>
  /^onerror\d*$/i.test(listener.name) && STREAM_UTILITY.test(`${listener}`)

/**
 * Decides what becomes of each error. It is emitted once, and it is thrown for want of a listener
 * only if no callback or promise has delivered it.
 */
export class ErrorEvents {
  readonly #stream: Writable
  readonly #states = new Map<unknown, 'delivered' | 'emitted'>()

  constructor(stream: Writable) {
    this.#stream = stream
  }

  /** Notes that a callback, a promise or a `throw` is taking this error to the caller. */
  delivered(error: Error): Error {
    if (!this.#states.has(error)) this.#states.set(error, 'delivered')
    return error
  }

  /** Calls `emit`, unless there is no need. Only a `fatal` error can come again. */
  emitOnce(error: unknown, fatal: boolean, emit: () => boolean): boolean {
    const state = this.#states.get(error)
    const needless = state === 'emitted' || (state && this.#stream.listenerCount('error') === 0)
    const result = !needless && emit()
    // This must not happen earlier: the listener of `pipe` emits the error again if it finds no
    // other listener.
    if (fatal) this.#states.set(error, 'emitted')
    else this.#states.delete(error)
    return result
  }

  /**
   * Emits an error that writing survives, though not to stream utilities. Returns whether a
   * listener got it.
   */
  emitNonFatal(error: Error): boolean {
    const stream = this.#stream
    this.#states.delete(error)
    const failIfUnpiped = (): void => void stream.destroy(error)
    stream.on('unpipe', failIfUnpiped)
    const listeners = stream.rawListeners('error').filter((listener) => !isStreamUtility(listener))
    for (const listener of listeners) listener.call(stream, error)
    stream.off('unpipe', failIfUnpiped)
    return listeners.length > 0
  }

  /** At exit no callback can be called, so with no listener the error is printed. */
  emitAtExit(error: unknown): void {
    try {
      this.#stream.emit('error', error)
    } catch (unhandled) {
      console.error(unhandled)
      process.exitCode ||= 1
    }
  }
}
