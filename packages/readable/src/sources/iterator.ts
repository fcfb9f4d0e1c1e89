import { CUT } from '../compat/ending/sockets.js'
import { allocate, type Data, isBytes, toBytes } from '../platform/bytes.js'
import { ChunkQueue } from './chunk-queue.js'
import type { Source, SourceListener, WebStreamLike } from './source.js'

/** How far a stream has been read. It passes from a wrapper that lets go to the stream's next one. */
interface Progress {
  /** Chunks that have left the stream and are still to be taken. */
  queue: ChunkQueue
  /** `pulling`: a chunk has been asked for and has not come yet. */
  phase: 'idle' | 'pulling' | 'over'
  failure: unknown
  iterator?: AsyncIterator<unknown>
  listener?: SourceListener
}

const progressByStream = new WeakMap<object, Progress>()

/** Reads a Web stream or an async iterable: one chunk at a time, and only for a read that waits. */
export class IteratorSource implements Source {
  readonly #stream: object
  readonly #progress: Progress
  readonly #reader: ReturnType<WebStreamLike['getReader']> | undefined
  /** `keptData`: it let go, and holds data that only the stream's next wrapper will get. */
  #state: 'attached' | 'released' | 'keptData' | 'cancelled' = 'attached'

  static accepts(value: unknown): value is WebStreamLike | AsyncIterable<unknown> {
    const stream = value as Partial<WebStreamLike & AsyncIterable<unknown>> | undefined
    return [stream?.getReader, stream?.[Symbol.asyncIterator]].some(
      (each) => typeof each === 'function',
    )
  }

  constructor(stream: WebStreamLike | AsyncIterable<unknown>) {
    this.#stream = stream
    const progress: Progress = progressByStream.get(stream) ?? {
      queue: new ChunkQueue(),
      phase: 'idle',
      failure: null,
    }
    this.#progress = progress
    if ('getReader' in stream) {
      this.#reader = stream.getReader()
      // A read in flight reports the end itself, and may bring a last chunk first.
      const end = (failure: unknown): void => {
        if (this.#state !== 'attached' || progress.phase === 'pulling') return
        this.#end(failure)
        progress.listener?.onOver()
      }
      this.#reader.closed.then(
        () => end(null),
        (error) => end(error ?? CUT),
      )
    } else {
      progress.iterator ??= stream[Symbol.asyncIterator]()
    }
    progressByStream.delete(stream)
    if (this.over) this.#end(progress.failure)
  }

  get isText(): boolean {
    return !!this.#progress.queue.startedWithText
  }

  get over(): boolean {
    return this.#progress.phase === 'over'
  }

  get failure(): unknown {
    return this.#progress.failure
  }

  get hasData(): boolean {
    return !this.#progress.queue.isEmpty
  }

  get buffered(): number {
    return this.#progress.queue.length
  }

  takeChunk(): unknown {
    this.#fill()
    const chunk = this.#progress.queue.shift()
    return isBytes(chunk) ? toBytes(chunk) : chunk
  }

  takeData(): Data | null {
    this.#fill()
    const data = this.#progress.queue.shiftData(this.isText, this.over)
    if (this.#reader || !isBytes(data)) return data
    // An iterator may fill the same memory again for its next chunk.
    const copy = allocate(data.length)
    copy.set(data)
    return copy
  }

  listen(listener: SourceListener): void {
    this.#progress.listener = listener
  }

  /** The listener stays until the next wrapper listens, since a chunk may arrive after `release`. */
  unlisten(): void {}

  /**
   * Neither a Web stream nor an iterator can take a chunk back. Releasing a lock withdraws a read,
   * but `next()` runs on.
   */
  release(unread: Data | null): boolean {
    if (this.#state === 'attached') {
      this.#progress.queue.unshift(unread)
      const nextRunsOn = this.#progress.phase === 'pulling' && !this.#reader
      this.#state = this.hasData || nextRunsOn ? 'keptData' : 'released'
      this.#reader?.releaseLock()
      progressByStream.set(this.#stream, this.#progress)
    }
    return this.#state !== 'keptData'
  }

  /** The outcome is not awaited: an iterator returns only once its pending `next()` has settled. */
  cancel(reason: unknown): void {
    const progress = this.#progress
    const wasOver = this.over
    this.#state = 'cancelled'
    progress.queue = new ChunkQueue()
    this.#end(CUT)
    progressByStream.set(this.#stream, progress)
    const tell = async (): Promise<unknown> =>
      this.#reader
        ? (this.#stream as WebStreamLike).cancel?.(reason)
        : progress.iterator?.return?.()
    if (!wasOver) tell().catch(() => {})
  }

  /** Asks the stream for a chunk, unless one is queued or has been asked for. */
  #fill(): void {
    if (!this.hasData && this.#progress.phase === 'idle') this.#pull()
  }

  async #pull(): Promise<void> {
    const progress = this.#progress
    progress.phase = 'pulling'
    try {
      const { done, value } = await this.#read()
      if (done) this.#end(null)
      else if (!isEmpty(value)) {
        progress.queue.push(value)
        if (this.#state === 'released') this.#state = 'keptData'
      }
    } catch (error) {
      const withdrawn = this.#state !== 'attached' && this.#reader
      if (!withdrawn) this.#end(error ?? CUT)
    }
    if (this.over) {
      progress.listener?.onOver()
    } else {
      progress.phase = 'idle'
      progress.listener?.onReadable()
    }
  }

  /** An iterator that throws at once makes this reject, so that no event is raised inside a read. */
  async #read(): Promise<{ done?: boolean | undefined; value?: unknown }> {
    return await (this.#reader?.read() ??
      (this.#progress.iterator as AsyncIterator<unknown>).next())
  }

  #end(failure: unknown): void {
    this.#progress.phase = 'over'
    this.#progress.failure ??= failure
    this.#reader?.releaseLock()
  }
}

/** Such chunks are skipped. `null` would mean the end, and `''` does not show that text follows. */
function isEmpty(chunk: unknown): boolean {
  return chunk === null || chunk === '' || (isBytes(chunk) && chunk.length === 0)
}
