import { nextTick } from '../compat/fake-timers.js'
import { isExiting, type NodeStream } from '../compat/node-stream.js'

/** A chunk this long is worth a system call of its own. */
export const LARGE_CHUNK = 16 * 1024

type Corkable = Pick<NodeStream, 'cork' | 'uncork'>

/** Every cork that holds writes now. It is made, and 'exit' listened for, at the first use. */
let holding: Set<Cork> | undefined

/**
 * Holds a burst of small writes until the next tick, so that they reach the kernel in one call.
 * A write that is not alone is held. So is the first lone write after it, which most likely starts
 * the next burst. Any other lone write goes out at once.
 */
export class Cork {
  readonly #stream: Corkable
  #corked = false
  #afterBurst: boolean

  /** With `expectBurst`, the very first write is held too. */
  constructor(stream: Corkable, expectBurst: boolean) {
    this.#stream = stream
    this.#afterBurst = expectBurst
  }

  get corked(): boolean {
    return this.#corked
  }

  /** A write is `alone` if no earlier one is still under way, and no other comes in the same call. */
  beforeWrite(length: number, alone: boolean): void {
    const inBurst = !alone || this.#afterBurst
    this.#afterBurst = !alone
    if (inBurst && !this.#corked && length < LARGE_CHUNK) this.#cork()
  }

  /** The same as `beforeWrite`, while it is corked. */
  noteHeldWrite(): void {
    this.#afterBurst = true
  }

  uncork(): void {
    if (!this.#corked) return
    this.#corked = false
    holding?.delete(this)
    this.#stream.uncork?.()
  }

  /** A process that exits has no next tick, so there the writes go out as they would unwrapped. */
  #cork(): void {
    if (isExiting()) return
    if (holding === undefined) globalThis.process?.prependListener?.('exit', uncorkAll)
    holding = (holding ?? new Set<Cork>()).add(this)
    this.#corked = true
    this.#stream.cork?.()
    // This comes once the current run of awaited writes is over, and before any I/O.
    nextTick(() => this.uncork())
  }
}

function uncorkAll(): void {
  for (const cork of holding ?? []) cork.uncork()
}
