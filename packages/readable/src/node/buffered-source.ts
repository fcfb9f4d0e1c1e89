import type { Source } from '../source.js'
import type { BufferedStream } from './stream.js'
import { StreamSource } from './stream-source.js'

const SMALL_BUFFER = 1024

/** Reads a stream of Node.js or of readable-stream with `read()`, without ending it too soon. */
export class BufferedSource extends StreamSource<BufferedStream> implements Source {
  readonly objectMode: boolean
  #reading = false

  constructor(stream: BufferedStream) {
    super(stream, stream._readableState.endEmitted)
    this.objectMode = stream._readableState.objectMode
  }

  get isText(): boolean {
    // undici's `setEncoding` names an encoding, but makes no decoder, and so still gives bytes.
    const { encoding, decoder } = this.stream._readableState
    return !!encoding && decoder !== null
  }

  next(): unknown {
    let chunk = this.#read()
    // A source that answers at once with part of a character is not asked again, and emits nothing.
    for (let more = 3; chunk === null && this.isText && more > 0; more--) chunk = this.#read()
    return chunk
  }

  /**
   * If there are more bytes than `wanted`, the last stays behind. An emptied stream would emit
   * 'end' while the reader still has bytes to get through: a socket would shut before the replies
   * were written, and none could be handed back.
   */
  some(wanted: number): Buffer | string | null {
    const { length, highWaterMark: mark } = this.stream._readableState
    if (this.over || this.queue.length > 0) return this.#read() as Buffer | string | null

    // `read(n)` miscounts text on Node.js 20, and raises a high-water mark that is below n.
    if (this.isText || mark < SMALL_BUFFER) {
      const all = this.next() as Buffer | string | null
      if (all === null || all.length <= wanted || this.over) return all
      this.unshift(all.slice(-1))
      return all.slice(0, -1)
    }
    return this.#read(Math.min(length > wanted ? length - 1 : length || 1, mark)) as Buffer | null
  }

  remainder(): Buffer | string | null {
    return this.hasData ? (this.next() as Buffer | string | null) : null
  }

  protected get endArrived(): boolean {
    return this.stream._readableState.ended
  }

  protected override get endEmitted(): boolean {
    return this.stream._readableState.endEmitted
  }

  protected get buffered(): number {
    return this.stream._readableState.length
  }

  protected unshift(chunk: unknown): boolean {
    const { stream } = this
    stream.unshift?.(chunk, stream._readableState.encoding ?? undefined)
    return stream.unshift !== undefined
  }

  protected listenForData(readable: () => void): () => void {
    const { stream } = this
    let paused = false
    const onData = (chunk: unknown): void => {
      if (this.#reading || !stream._readableState.flowing) return
      this.queue.push(chunk)
      paused = true
      stream.pause()
      Promise.resolve().then(readable)
    }
    // Streams older than `readableEnded` can flow past a 'readable' listener, so what flows is kept.
    // Unlike `on`, `prependListener` does not start the flow.
    const canFlow = stream.readableEnded === undefined
    if (canFlow) stream.prependListener('data', onData)
    stream.on('readable', readable)
    return () => {
      stream.removeListener('readable', readable)
      if (canFlow) stream.removeListener('data', onData)
      if (paused && !this.over && stream.listenerCount('data') > 0) stream.resume()
    }
  }

  #read(size?: number): unknown {
    if (this.queue.length > 0) return this.queue.shift()
    this.#reading = true
    try {
      return this.stream.read(size)
    } finally {
      this.#reading = false
    }
  }
}
