import { allocate, type Bytes, toBytes } from './bytes.js'
import { closedError, objectModeError } from './errors.js'
import { isBytes } from './platform.js'
import type { Source, SourceEvents, WebStreamLike } from './source.js'

/** How far a stream has been read. It passes from a wrapper that lets go to the stream's next one. */
interface Progress {
  /** Chunks that have left the stream and are still to be taken. */
  queue: unknown[]
  reading: boolean
  over: boolean
  failure: unknown
  /** The first chunk decides whether the stream gives text. */
  isText?: boolean
  iterator?: AsyncIterator<unknown>
  events?: SourceEvents
}

const progressByStream = new WeakMap<object, Progress>()

/** Reads a Web stream or an async iterable: one chunk at a time, and only for a read that waits. */
export class IteratorSource implements Source {
  readonly objectMode = false
  readonly #stream: object
  readonly #progress: Progress
  readonly #reader: ReturnType<WebStreamLike['getReader']> | undefined
  #released = false
  #keptData = false

  constructor(stream: WebStreamLike | AsyncIterable<unknown>) {
    this.#stream = stream
    const progress = progressByStream.get(stream) ?? {
      queue: [],
      reading: false,
      over: false,
      failure: null,
    }
    this.#progress = progress
    if ('getReader' in stream) {
      this.#reader = stream.getReader()
      // A read in flight reports the end itself, and may bring a last chunk first.
      const end = (failure: unknown): void => {
        if (this.#released || progress.reading) return
        this.#end(failure)
        progress.events?.over()
      }
      this.#reader.closed.then(
        () => end(null),
        (error) => end(error ?? closedError()),
      )
    } else {
      progress.iterator ??= stream[Symbol.asyncIterator]()
    }
    progressByStream.delete(stream)
    if (progress.over) this.#end(progress.failure)
  }

  get isText(): boolean {
    return !!this.#progress.isText
  }

  get over(): boolean {
    return this.#progress.over
  }

  get failure(): unknown {
    return this.#progress.failure
  }

  get hasData(): boolean {
    return this.#progress.queue.length > 0
  }

  next(): unknown {
    if (!this.#fill()) return null
    const chunk = this.#progress.queue.shift()
    return isBytes(chunk) ? toBytes(chunk) : chunk
  }

  some(): Bytes | string | null {
    if (!this.#fill()) return null
    const chunk = this.#progress.queue[0]
    if (typeof chunk !== 'string' && (this.isText || !isBytes(chunk))) throw objectModeError()
    this.#progress.queue.shift()
    if (typeof chunk === 'string') return this.isText ? chunk : toBytes(chunk)
    if (this.#reader) return toBytes(chunk as Uint8Array)
    // An iterator may fill the same memory again for its next chunk.
    const copy = allocate((chunk as Uint8Array).length)
    copy.set(chunk as Uint8Array)
    return copy
  }

  remainder(): null {
    return null
  }

  /**
   * Neither a Web stream nor an iterator can take a chunk back. Releasing a lock withdraws a read,
   * but `next()` runs on.
   */
  giveBack(data: Bytes | string | null): boolean {
    if (!this.#released) {
      this.#released = true
      if (data !== null) this.#progress.queue.unshift(data)
      this.#keptData = this.hasData || (this.#progress.reading && !this.#reader)
      this.#reader?.releaseLock()
      progressByStream.set(this.#stream, this.#progress)
    }
    return !this.#keptData
  }

  /** The events go on until the next wrapper listens, since a chunk may arrive after `giveBack`. */
  listen(events: SourceEvents): () => void {
    this.#progress.events = events
    return () => {}
  }

  guard(): void {}

  /** Asks the stream for a chunk unless one is queued, and says whether one is queued now. */
  #fill(): boolean {
    if (!this.hasData && !this.#progress.reading && !this.over) this.#pull()
    return this.hasData
  }

  async #pull(): Promise<void> {
    const progress = this.#progress
    progress.reading = true
    try {
      const { done, value } = await this.#read()
      if (done) this.#end(null)
      else if (!isEmpty(value)) {
        progress.isText ??= typeof value === 'string'
        progress.queue.push(value)
        this.#keptData = this.#released
      }
    } catch (error) {
      const withdrawn = this.#released && this.#reader
      if (!withdrawn) this.#end(error ?? closedError())
    }
    progress.reading = false
    if (progress.over) progress.events?.over()
    else progress.events?.readable()
  }

  /** An iterator that throws at once makes this reject, so that no event is raised inside a read. */
  async #read(): Promise<{ done?: boolean | undefined; value?: unknown }> {
    return await (this.#reader?.read() ??
      (this.#progress.iterator as AsyncIterator<unknown>).next())
  }

  #end(failure: unknown): void {
    this.#progress.over = true
    this.#progress.failure ??= failure
    this.#reader?.releaseLock()
  }
}

/** Such chunks are skipped. `null` would mean the end, and `''` does not show that text follows. */
function isEmpty(chunk: unknown): boolean {
  return chunk === null || chunk === '' || (isBytes(chunk) && chunk.length === 0)
}
