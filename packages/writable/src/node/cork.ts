import { afterTick } from '../platform.js'
import type { Stream } from './stream.js'

/** A chunk this long is worth a system call of its own. */
const LARGE_CHUNK = 16 * 1024
/** After this many writes in a row that had no other to join, corking is skipped. */
const LONE_WRITES = 16

/** Holds small writes until the next tick, so that they reach the kernel in one call. */
export class Cork {
  readonly #stream: Stream
  #corked = false
  #loneWrites = 0

  /** Corking pays only where the stream can take many chunks in one call. HTTP/1 corks itself. */
  static for(stream: Stream): Cork | undefined {
    // The `_writev` of `Writable.fromWeb` crashes Node.js 20 and 22 when a write fails. Uncorked
    // writes reach it too once they queue up. It saves no work, so it is switched off for good.
    const isFromWeb =
      Object.hasOwn(stream, '_writev') && /\bwriter\.ready\b/.test(`${stream._writev}`)
    if (isFromWeb) stream._writev = null
    return typeof stream._writev === 'function' ? new Cork(stream) : undefined
  }

  private constructor(stream: Stream) {
    this.#stream = stream
  }

  /** A write is `alone` if no earlier one is still under way, and no other comes in the same call. */
  beforeWrite(length: number, alone: boolean): void {
    this.#loneWrites = alone ? this.#loneWrites + 1 : 0
    if (this.#corked || length >= LARGE_CHUNK || this.#loneWrites > LONE_WRITES) return
    this.#corked = true
    this.#stream.cork?.()
    afterTick(() => this.uncork())
  }

  uncork(): void {
    if (!this.#corked) return
    this.#corked = false
    this.#stream.uncork?.()
  }
}
