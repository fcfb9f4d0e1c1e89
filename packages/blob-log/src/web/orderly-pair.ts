/** The work between the two sides of an `OrderlyPair`. A method fails the pair by throwing. */
export interface Codec {
  /** Takes the next chunk of input. */
  accept(chunk: unknown): void
  /** Works on that chunk while there is room for output. Returns whether it can take another. */
  advance(): boolean
  /** The input has ended. */
  end(): void
  /** The pair has failed or was cancelled. This is the last chance to push output. */
  stop(reason: unknown): void
}

/** The pair is full once this many bytes have been pushed since its reader last had to wait. */
const FULL_AT_BYTES = 64 * 1024

interface WaitingWrite {
  resolve(): void
  reject(reason: unknown): void
}

/**
 * A writable and a readable stream for `pipeThrough`. A TransformStream that fails throws away the
 * output that is yet to be read; this gives its reader all the output first, and then the error.
 */
export class OrderlyPair<Output> {
  readonly readable: ReadableStream<Output>
  readonly writable: WritableStream<Uint8Array>
  readonly #codec: Codec
  #input!: WritableStreamDefaultController
  #output!: ReadableStreamDefaultController<Output>
  #state: 'open' | 'cancelled' | { error: unknown } = 'open'
  #pushedBytes = 0
  #write: WaitingWrite | undefined
  /** An abort that takes effect once the codec has finished its chunk. */
  #abort: { reason: unknown } | undefined

  constructor(codec: Codec) {
    this.#codec = codec
    this.readable = new ReadableStream<Output>(
      {
        start: (controller) => {
          this.#output = controller
        },
        pull: () => this.#onPull(),
        cancel: (reason) => this.#onCancel(reason),
      },
      // With this mark, `pull` is called only when the queue is empty and a read is waiting.
      { highWaterMark: 0 },
    )
    this.writable = new WritableStream<Uint8Array>({
      start: (controller) => {
        this.#input = controller
        // An abort waits for the write in progress, which would wait for a reader that may not come.
        const { signal } = controller as { signal?: AbortSignal }
        signal?.addEventListener('abort', () => this.#write?.resolve())
      },
      write: (chunk) => this.#onWrite(chunk),
      close: () => this.#onClose(),
      abort: (reason) => {
        if (this.#write) this.#abort = { reason }
        else this.#fail(reason)
      },
    })
  }

  get full(): boolean {
    return this.#pushedBytes >= FULL_AT_BYTES
  }

  /** `bytes` is the memory that `output` takes up. */
  push(output: Output, bytes: number): void {
    if (this.#state !== 'open') return
    this.#pushedBytes += bytes
    this.#output.enqueue(output)
  }

  /** Lets the codec go on with its chunk, now that there may be room. */
  resume(): void {
    const write = this.#write
    if (write === undefined) return
    this.#write = undefined // first, since a push can call `pull`, and so this method, at once
    try {
      if (!this.#codec.advance()) {
        this.#write = write
        return
      }
      write.resolve()
      if (this.#abort) this.#fail(this.#abort.reason)
    } catch (error) {
      this.#fail(error)
      write.reject(error)
    }
  }

  #onWrite(chunk: unknown): Promise<void> | undefined {
    try {
      this.#codec.accept(chunk)
      if (this.#codec.advance()) return undefined
    } catch (error) {
      this.#fail(error)
      throw error
    }
    return new Promise((resolve, reject) => {
      this.#write = { resolve, reject }
    })
  }

  #onClose(): void {
    try {
      this.#codec.end()
    } catch (error) {
      this.#fail(error)
      throw error
    }
    this.#output.close()
  }

  #onPull(): void {
    this.#pushedBytes = 0
    if (typeof this.#state === 'object') this.#output.error(this.#state.error)
    else this.resume()
  }

  #onCancel(reason: unknown): void {
    this.#state = 'cancelled'
    this.#codec.stop(reason)
    this.#input.error(reason)
    this.#write?.reject(reason)
    this.#write = undefined
  }

  #fail(error: unknown): void {
    if (this.#state !== 'open') return
    this.#codec.stop(error)
    this.#state = { error }
    const queueIsEmpty = this.#output.desiredSize === 0
    if (queueIsEmpty) this.#output.error(error)
  }
}
