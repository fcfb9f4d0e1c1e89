import type { EventEmitter } from 'node:events'
import { codeOf } from './errors.js'
import { nextTick } from './platform/node.js'

/** Failures that are further apart than this belong to different spells. */
const CALM = 10_000
const WARN_AFTER = 3000

/** Tells of the failures that a member rides out, so that waiting for an engine is never silent. */
export class Warnings {
  readonly #emitter: EventEmitter
  #spell: { start: number; end: number; error: Error; warned: boolean } | undefined

  constructor(emitter: EventEmitter) {
    this.#emitter = emitter
  }

  /** The last failure, if it was lately. */
  get recent(): Error | undefined {
    return this.#spell && performance.now() - this.#spell.end < CALM ? this.#spell.error : undefined
  }

  add(error: Error): void {
    const now = performance.now()
    const spell =
      this.recent && this.#spell
        ? { ...this.#spell, end: now, error }
        : { start: now, end: now, error, warned: false }
    this.#spell = spell
    if (this.#emitter.listenerCount('warning') > 0) {
      nextTick(() => this.#emitter.emit('warning', error))
    } else if (
      !spell.warned &&
      (now - spell.start >= WARN_AFTER || codeOf(error) === 'REPLICATED_LOG_SNAPSHOT')
    ) {
      spell.warned = true
      process.emitWarning(`A replicated log is failing, and goes on trying: ${error.message}`, {
        code: 'REPLICATED_LOG_FAILING',
      })
    }
  }
}
