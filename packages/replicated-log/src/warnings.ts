import { codeOf } from './errors.js'
import { type EventEmitter, emitWarning, nextTick } from './platform/node.js'

/** Failures that are more than this many ms apart belong to different outages. */
const OUTAGE_GAP = 10_000
const WARN_AFTER = 3000

/** Emits `warning` events, or process warnings if nobody listens, so that no outage is silent. */
export class Warnings {
  readonly #emitter: EventEmitter
  readonly #printed = new Set<string>()
  #outage: { start: number; end: number; error: Error; warned: boolean } | undefined

  constructor(emitter: EventEmitter) {
    this.#emitter = emitter
  }

  /** The last failure of the current outage, if there is one. */
  get recent(): Error | undefined {
    const outage = this.#outage
    return outage && performance.now() - outage.end < OUTAGE_GAP ? outage.error : undefined
  }

  /** Takes a failure that the member will retry. */
  addFailure(error: Error): void {
    const now = performance.now()
    const outage =
      this.recent && this.#outage
        ? { ...this.#outage, end: now, error }
        : { start: now, end: now, error, warned: false }
    this.#outage = outage
    if (this.#emit(error) || outage.warned) return
    if (now - outage.start >= WARN_AFTER || codeOf(error) === 'REPLICATED_LOG_SNAPSHOT') {
      outage.warned = true
      emitWarning(
        `A replicated log is failing, and goes on trying: ${error.message}`,
        'REPLICATED_LOG_FAILING',
      )
    }
  }

  /** Takes a channel's warning, about a problem that makes no call fail. */
  addNotice(warning: Error): void {
    if (this.#emit(warning) || this.#printed.has(warning.message)) return
    this.#printed.add(warning.message)
    emitWarning(warning.message, codeOf(warning) || 'REPLICATED_LOG_WARNING')
  }

  /** Returns whether there is a listener. */
  #emit(warning: Error): boolean {
    if (this.#emitter.listenerCount('warning') === 0) return false
    nextTick(() => this.#emitter.emit('warning', warning))
    return true
  }
}
