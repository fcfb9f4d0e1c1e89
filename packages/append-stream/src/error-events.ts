import type { Writable } from 'node:stream'
import { nextTick } from './compat/scheduling.js'
import { isUtilityListener } from './compat/utility-listeners.js'
import { codeOf } from './errors.js'
import { isExiting } from './exit-hook.js'
import { guard } from './job.js'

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

/** Reports, after the current work, an error that the stream survives and that no caller is given. */
export function emitWarning(stream: Writable, error: Error): void {
  const report = (): void => {
    if (emitNonFatal(stream, error)) return
    if (isExiting()) console.error(error)
    else process.emitWarning(error)
  }
  if (isExiting()) guard(report, undefined)
  else nextTick(report)
}

/**
 * Emits an error that writing survives: as 'warning', or with no listener for that, to the 'error'
 * listeners that are not a stream utility's. Says if a listener got it.
 */
export function emitNonFatal(stream: Writable, error: Error): boolean {
  if (stream.emit('warning', error)) return true
  const failIfUnpiped = (): void => void stream.destroy(error)
  stream.on('unpipe', failIfUnpiped)
  const listeners = stream.rawListeners('error').filter((listener) => !isUtilityListener(listener))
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
