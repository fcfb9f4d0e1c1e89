import { isClosing, type NodeStream, queuedLength } from '../compat/node-stream.js'
import type { SinkEvents } from './sink.js'

/** `ended`: the wrapper has called `end()`. `finished`: the stream says that its writes are done. */
type Phase = 'writing' | 'ended' | 'finished'

/**
 * Decides when an ended stream has really succeeded. 'finish' only says that the writes are done.
 * After it, zlib still has its last block to make, and a file stream its sync and its close.
 */
export class Ending {
  phase: Phase = 'writing'
  readonly #stream: NodeStream
  readonly #outcome: Pick<SinkEvents, 'finish' | 'fail'>
  #closed = false
  #inLastStep = false

  constructor(stream: NodeStream, outcome: Pick<SinkEvents, 'finish' | 'fail'>) {
    this.#stream = stream
    this.#outcome = outcome
  }

  /** Whether the stream has emitted 'close' without having finished. */
  get closedEarly(): boolean {
    return this.#closed && this.phase !== 'finished'
  }

  onFinish(): void {
    this.phase = 'finished'
    // A stream starts to destroy itself right after it has emitted 'finish', so that is waited for.
    this.checkSoon()
  }

  onClose(): void {
    this.#closed = true
    // Inside `end()`, some streams emit 'finish' or 'error' right after 'close'.
    this.checkSoon()
  }

  /** Notes a last step that 'finish' does not wait for. Returns what to call when it has succeeded. */
  beginLastStep(): () => void {
    this.#inLastStep = true
    return () => {
      this.#inLastStep = false
      this.check()
    }
  }

  checkSoon(): void {
    void Promise.resolve().then(() => this.check())
  }

  /** Reports the outcome, if there is one by now. */
  check(): void {
    if (this.closedEarly) this.#outcome.fail()
    if (this.phase !== 'finished') return
    // Some streams emit 'finish' while they still hold writes.
    if (this.#inLastStep || queuedLength(this.#stream)) {
      if (this.#closed || this.#stream.destroyed) this.#outcome.fail()
    } else if (this.#closed || !isClosing(this.#stream)) this.#outcome.finish()
  }
}
