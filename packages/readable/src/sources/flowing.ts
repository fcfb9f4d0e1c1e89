import { EndJudge } from '../compat/ending/judge.js'
import type { Stream } from '../compat/ending/libraries.js'
import { type Departures, departuresOf } from '../compat/libraries.js'
import { addListener, ignoreErrors, removeListener } from '../compat/listeners.js'
import { type Data, isBytes, toBytes } from '../platform/bytes.js'
import { ChunkQueue, handBack, takeUnreturned } from './chunk-queue.js'
import { destroy, type Source, type SourceListener } from './source.js'

/**
 * Reads a stream of any other library as `pipe()` would: through 'data', `pause()` and `resume()`.
 * Those mean the same in every library, whereas `read()` does not.
 */
export class FlowingSource implements Source {
  readonly #stream: Stream
  readonly #departures: Departures
  readonly #judge: EndJudge
  readonly #objectMode: boolean
  /** Chunks that have left the stream and are still to be taken. */
  #queue: ChunkQueue
  #flow: 'paused' | 'flowing' | 'detached' = 'detached'
  #unlisten: (() => void) | undefined

  static accepts(value: unknown): value is Stream {
    const stream = value as Partial<Stream> | undefined
    return [stream?.on, stream?.pause, stream?.resume].every((each) => typeof each === 'function')
  }

  constructor(stream: Stream) {
    this.#stream = stream
    this.#queue = takeUnreturned(stream)
    this.#departures = departuresOf(stream)
    this.#judge = new EndJudge(stream)
    this.#objectMode = !!(stream.readableObjectMode ?? stream.objectMode)
  }

  get isText(): boolean {
    if (this.#stream.readableEncoding ?? this.#stream.encoding) return true
    return (this.#objectMode || !!this.#departures.mapsChunks) && !!this.#queue.startedWithText
  }

  get over(): boolean {
    return this.#judge.over
  }

  get failure(): unknown {
    return this.#judge.failure
  }

  get hasData(): boolean {
    return !this.#queue.isEmpty
  }

  get buffered(): number {
    return this.#queue.length
  }

  takeChunk(): unknown {
    this.#fill()
    const chunk = this.#queue.shift()
    return isBytes(chunk) && !this.#objectMode ? toBytes(chunk) : chunk
  }

  takeData(): Data | null {
    this.#fill()
    return this.#queue.shiftData(this.isText, this.over)
  }

  listen(listener: SourceListener): void {
    const stream = this.#stream
    const onData = (chunk: unknown): void => {
      if (chunk === null) return // to a reader, `null` would mean the end
      this.#queue.push(chunk)
      this.#flow = 'paused'
      stream.pause()
      // Resuming from inside this event would give later listeners their chunks out of order.
      Promise.resolve().then(() => listener.onReadable())
    }
    const unwatch = this.#judge.watch(() => listener.onOver())
    this.#flow = 'paused'
    addListener(stream, 'data', onData)
    stream.pause()
    this.#unlisten = () => {
      this.#flow = 'detached'
      unwatch()
      removeListener(stream, 'data', onData)
      if (this.over) return
      if (stream.listenerCount('data') > 0) stream.resume()
      else stream.pause()
    }
  }

  unlisten(): void {
    const unlisten = this.#unlisten
    this.#unlisten = undefined
    unlisten?.()
  }

  release(unread: Data | null): boolean {
    const stream = this.#stream
    const queue = this.#queue
    this.#queue = new ChunkQueue()
    queue.unshift(unread)
    return handBack(stream, queue, (chunk) => {
      if (!stream.unshift || this.#departures.mapsChunks || this.over) return false
      stream.unshift(chunk, stream.readableEncoding ?? undefined)
      return true
    })
  }

  cancel(reason: unknown): void {
    this.#queue = new ChunkQueue()
    destroy(this.#stream, reason)
  }

  ignoreErrors(): void {
    ignoreErrors(this.#stream)
  }

  /** Asks the stream for a chunk, unless one is queued or has been asked for. */
  #fill(): void {
    if (this.hasData || this.#flow !== 'paused' || this.over) return
    this.#flow = 'flowing'
    this.#stream.resume()
    if (this.#departures.needsSecondResume && !this.hasData && !this.over) this.#stream.resume()
  }
}
