import type { EventEmitter } from 'node:events'

/** Any Node.js readable: a socket, an HTTP message, a file, a transform and so on. */
export interface ReadableStreamLike {
  read(size?: number): unknown
  unshift(chunk: never): unknown
  on(event: never, listener: never): unknown
}

/** The properties that some kinds of stream have and others lack. */
interface Stream extends EventEmitter {
  read(size?: number): unknown
  unshift(chunk: unknown, encoding?: BufferEncoding): void
  readableLength: number
  readableHighWaterMark: number
  destroyed?: boolean
  errored?: Error | null
  aborted?: boolean
  rstCode?: number
  stream?: Stream
  // No public property says that the end has arrived behind bytes still unread.
  _readableState: {
    objectMode: boolean
    encoding: BufferEncoding | null
    ended: boolean
    endEmitted: boolean
  }
}

export interface SourceEvents {
  readable(): void
  /** The stream has ended, closed or failed. */
  over(error?: unknown): void
}

const SMALL_BUFFER = 1024

/** Tells the truth about a stream, and takes data from it without ending it too soon. */
export class Source {
  readonly objectMode: boolean
  readonly #stream: Stream
  readonly #http2: Stream | undefined
  /** A reset HTTP/2 stream emits 'end' as though its body were whole. */
  #cut: boolean
  readonly #endedBefore: boolean

  constructor(stream: ReadableStreamLike) {
    if (!(stream as Partial<Stream> | undefined)?._readableState) {
      throw new TypeError('Readable needs a Node.js readable stream')
    }
    this.#stream = stream as unknown as Stream
    this.objectMode = this.#stream._readableState.objectMode
    this.#http2 = [this.#stream, this.#stream.stream].find((s) => s?.rstCode !== undefined)
    this.#cut = !!this.#http2?.aborted
    this.#endedBefore = this.#stream._readableState.endEmitted
  }

  get isText(): boolean {
    return !!this.#stream._readableState.encoding
  }

  /** Whether nothing more will arrive. What has arrived can still be read. */
  get over(): boolean {
    const stream = this.#stream
    return !!(stream.destroyed || stream.errored || stream._readableState.endEmitted)
  }

  /** Whether the stream's true end has arrived. */
  get whole(): boolean {
    const { _readableState: state, destroyed } = this.#stream
    // Destroying an HTTP/2 stream pushes an end of its own making.
    if (this.#http2 === this.#stream && destroyed && !this.#endedBefore) return false
    return state.ended && !this.#cut && !this.#http2?.rstCode
  }

  get cause(): Error | null | undefined {
    return this.#stream.errored ?? this.#http2?.errored
  }

  get buffered(): number {
    return this.#stream.readableLength
  }

  next(): unknown {
    let chunk = this.#stream.read()
    // A source that answers at once with part of a character is not asked again, and emits nothing.
    for (let more = 3; chunk === null && this.isText && more > 0; more--) {
      chunk = this.#stream.read()
    }
    return chunk
  }

  /**
   * Takes some bytes, or `null` if there are none yet. If there are more than `wanted`, the last
   * stays behind. An emptied stream would emit 'end' while the reader still has bytes to get
   * through: a socket would shut before the replies were written, and none could be handed back.
   */
  some(wanted: number): Buffer | string | null {
    const stream = this.#stream
    const { readableLength: length, readableHighWaterMark: mark } = stream
    if (this.over) return stream.read() as Buffer | string | null

    // `read(n)` miscounts text on Node.js 20, and raises a high-water mark that is below n.
    if (this.isText || mark < SMALL_BUFFER) {
      const all = this.next() as Buffer | string | null
      if (all === null || all.length <= wanted || this.over) return all
      this.giveBack(all.slice(-1))
      return all.slice(0, -1)
    }
    const size = Math.min(length > wanted ? length - 1 : length || 1, mark)
    return stream.read(size) as Buffer | null
  }

  giveBack(data: Buffer | string): void {
    const { encoding, endEmitted } = this.#stream._readableState
    if (!endEmitted) this.#stream.unshift(data, encoding ?? undefined)
  }

  /** Returns the function that stops listening. */
  listen({ readable, over }: SourceEvents): () => void {
    const stream = this.#stream
    const http2 = this.#http2
    const ended = (): void => over()
    const aborted = (): void => {
      this.#cut = !http2?._readableState.ended
    }
    stream.on('readable', readable).on('close', ended).on('error', over)
    stream.prependListener('end', ended) // ahead of any listener that destroys the stream
    http2?.prependListener('aborted', aborted)
    return () => {
      stream.off('readable', readable).off('end', ended).off('close', ended).off('error', over)
      http2?.off('aborted', aborted)
    }
  }

  /** Leaves one inert listener, so that an error still to come cannot crash the process. */
  guard(): void {
    if (!this.#stream.listeners('error').includes(ignore)) this.#stream.on('error', ignore)
  }
}

function ignore(): void {}
