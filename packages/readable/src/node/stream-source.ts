import { closedError } from '../errors.js'
import { nextTurn } from '../platform.js'
import type { SourceEvents } from '../source.js'
import type { Stream } from './stream.js'
import { type Transport, transportOf } from './transport.js'
import { watchCalls } from './watch.js'

/** Chunks that a stream could not take back. The stream's next wrapper starts with them. */
const unreturned = new WeakMap<Stream, unknown[]>()

/**
 * What all Node.js-style sources share: telling a true end from a false one. Many streams make up
 * an end when they are destroyed or lose their connection, so an end counts only if it came first.
 */
export abstract class StreamSource<Wrapped extends Stream> {
  protected readonly stream: Wrapped
  /** Chunks that have left the stream and are still to be taken. */
  protected readonly queue: unknown[]
  readonly #transport: Transport | undefined
  /** Records which came first: the stream's end, or something that cuts it short. */
  #outcome: 'unknown' | 'whole' | 'cut'
  #endEmitted: boolean
  #stopped = false
  #cause: unknown

  constructor(stream: Wrapped, endEmitted: boolean) {
    this.stream = stream
    this.#endEmitted = endEmitted
    this.queue = unreturned.get(stream) ?? []
    unreturned.delete(stream)
    this.#transport = transportOf(stream)
    this.#outcome = this.#transport?.lostBefore ? 'cut' : endEmitted ? 'whole' : 'unknown'
  }

  /** Whether the end has arrived, perhaps behind data that is still unread. */
  protected abstract get endArrived(): boolean
  /** How much the stream's own buffer is known to hold. */
  protected abstract get buffered(): number
  /** Puts a chunk back at the front of the stream, if the stream can take one. */
  protected abstract unshift(chunk: unknown): boolean
  /** Returns the function that stops listening. */
  protected abstract listenForData(readable: () => void): () => void

  get over(): boolean {
    return this.#stopped || this.#destroyed || !!this.stream.errored || this.endEmitted
  }

  get failure(): unknown {
    this.#confirmEnd()
    const cause = this.#cause ?? this.stream.errored ?? this.#transport?.errored
    const whole = this.#outcome === 'whole' && !this.#transport?.reset && !this.stream.truncated
    return cause ?? (whole ? null : closedError())
  }

  get hasData(): boolean {
    return this.queue.length + this.buffered > 0
  }

  giveBack(data: Buffer | string | null): boolean {
    const { queue, stream } = this
    if (data !== null) queue.unshift(data)
    while (queue.length > 0 && !this.endEmitted && this.unshift(queue.at(-1))) queue.pop()
    if (queue.length === 0) return true
    unreturned.set(stream, queue.splice(0))
    return false
  }

  listen({ readable, over }: SourceEvents): () => void {
    const { stream } = this
    const onError = (error: unknown): void => {
      this.stop(error)
      over()
    }
    const onClose = (): void => onError(undefined)
    const onEnd = (): void => {
      this.#endEmitted = true
      onClose()
    }
    stream.prependListener('end', onEnd) // ahead of any listener that destroys the stream
    stream.on('close', onClose)
    stream.on('error', onError)
    const stops = [
      this.#watchDestroy(over),
      ...(this.#transport?.watch(() => this.#noteLoss()) ?? []),
      this.listenForData(() => {
        this.#confirmEnd()
        readable()
      }),
    ]
    return () => {
      stream.removeListener('end', onEnd)
      stream.removeListener('close', onClose)
      stream.removeListener('error', onError)
      for (const stop of stops) stop()
    }
  }

  guard(): void {
    if (!this.stream.listeners('error').includes(ignore)) this.stream.on('error', ignore)
  }

  protected get endEmitted(): boolean {
    return this.#endEmitted
  }

  /** Records that nothing more will arrive. */
  protected stop(cause: unknown): void {
    this.#noteLoss()
    this.#stopped = true
    this.#cause = cause ?? this.#cause
  }

  get #destroyed(): boolean {
    return !!(this.stream.destroyed || this.stream.destroying)
  }

  #confirmEnd(): void {
    if (this.#outcome === 'unknown' && this.endArrived && !this.#destroyed) this.#outcome = 'whole'
  }

  #noteLoss(): void {
    this.#confirmEnd()
    if (this.#outcome === 'unknown') this.#outcome = 'cut'
  }

  /**
   * A call of `destroy` is the only sign that all streams give: some emit nothing, and some emit
   * 'end'.
   */
  #watchDestroy(over: () => void): () => void {
    let buffered = 0
    return watchCalls(this.stream, 'destroy', {
      before: (error) => {
        buffered = this.buffered
        this.stop(this.#cause ?? (error || undefined))
        // The stream's own 'error' may name a better cause, so it gets a turn to come first.
        nextTurn().then(over)
      },
      after: () => {
        if (this.buffered < buffered) this.#outcome = 'cut'
      },
    })
  }
}

function ignore(): void {}
