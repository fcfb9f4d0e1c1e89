import { toBytes } from '../bytes.js'
import { objectModeError } from '../errors.js'
import { isBytes } from '../platform.js'
import type { Source } from '../source.js'
import type { Stream } from './stream.js'
import { StreamSource } from './stream-source.js'

/**
 * Reads any other stream, such as a Minipass or a streamx, as `pipe()` would: through 'data',
 * `pause()` and `resume()`. Those mean the same in every library, whereas `read()` does not.
 */
export class FlowingSource extends StreamSource<Stream> implements Source {
  readonly objectMode: boolean
  #flow: 'paused' | 'flowing' | 'detached' = 'detached'
  #mapsToText: boolean | undefined

  constructor(stream: Stream) {
    super(stream, hasEnded(stream))
    this.objectMode = !!(stream.readableObjectMode ?? stream.objectMode)
    // Minipass repeats an earlier error to each new listener, and streamx keeps it in its state.
    const fail = (error: unknown): void => this.stop(error)
    stream.on('error', fail)
    stream.removeListener('error', fail)
    const earlier = stream._readableState?.error as { code?: string } | undefined
    if (earlier && earlier.code !== 'STREAM_DESTROYED') fail(earlier)
  }

  get isText(): boolean {
    return !!(this.stream.readableEncoding ?? this.stream.encoding ?? this.#mapsToText)
  }

  next(): unknown {
    if (!this.#fill()) return null
    const chunk = this.queue.shift()
    return isBytes(chunk) && !this.objectMode ? toBytes(chunk) : chunk
  }

  /** streamx has no modes, so only a chunk itself shows whether it has bytes to count. */
  some(): Buffer | string | null {
    if (!this.#fill()) return null
    const chunk = this.queue[0]
    if (typeof chunk !== 'string' && (this.isText || !isBytes(chunk))) throw objectModeError()
    this.queue.shift()
    if (typeof chunk !== 'string') return toBytes(chunk as Uint8Array)
    return this.isText ? chunk : toBytes(chunk)
  }

  remainder(): null {
    return null
  }

  protected get endArrived(): boolean {
    return this.endEmitted
  }

  protected get buffered(): number {
    return 0
  }

  protected unshift(chunk: unknown): boolean {
    const { stream } = this
    // streamx would put the chunk through its `map` a second time.
    if (!stream.unshift || stream._readableState?.map || this.over) return false
    stream.unshift(chunk, stream.readableEncoding ?? undefined)
    return true
  }

  protected listenForData(readable: () => void): () => void {
    const { stream } = this
    const onData = (chunk: unknown): void => {
      if (chunk === null) return // to a reader, `null` would mean the end
      // streamx records an encoding only as a `map` that makes strings.
      this.#mapsToText ??= !!stream._readableState?.map && typeof chunk === 'string'
      this.queue.push(chunk)
      this.#flow = 'paused'
      stream.pause()
      // Resuming from inside this event would give later listeners their chunks out of order.
      Promise.resolve().then(readable)
    }
    this.#flow = 'paused'
    stream.on('data', onData)
    stream.pause()
    return () => {
      this.#flow = 'detached'
      stream.removeListener('data', onData)
      if (this.over) return
      if (stream.listenerCount('data') > 0) stream.resume()
      else stream.pause()
    }
  }

  /** Asks the stream for a chunk unless one is queued, and says whether one is queued now. */
  #fill(): boolean {
    if (this.queue.length === 0 && this.#flow === 'paused' && !this.over) {
      this.#flow = 'flowing'
      this.stream.resume()
      // When its last chunk decodes to nothing, Minipass emits 'end' only if resumed once more.
      if (this.isText && this.queue.length === 0 && !this.over) this.stream.resume()
    }
    return this.queue.length > 0
  }
}

function hasEnded(stream: Stream): boolean {
  const stated = stream.readableEnded ?? stream.emittedEnd ?? stream._readableState?.ended
  return stated ?? (stream.readable === false && !stream.destroyed)
}
