import { callbackStyle } from './callbacks.js'
import { type Callback, queuedLength, type Stream } from './stream.js'
import { StreamSink } from './stream-sink.js'

/** Whether `flush(callback)` is the stream's only way to say that its writes are done. */
export function needsOwnFlush(stream: Stream): boolean {
  const showsWrites = !callbackStyle(stream).mayDrop || queuedLength(stream) !== undefined
  return !showsWrites && stream.flush?.length === 1
}

/** A stream with no write callbacks and no length, but a `flush(callback)`, such as sonic-boom. */
export class FlushableSink extends StreamSink {
  #ended = false

  /** Such a stream may call itself destroyed while it closes. Its events then give the outcome. */
  override get broken(): boolean {
    return !this.#ended && super.broken
  }

  override get ended(): boolean {
    return this.#ended || super.ended
  }

  override flush(done: () => void): void {
    const flushed: Callback = (error) => (error ? this.events?.fail(error) : done())
    this.stream.flush?.(flushed)
  }

  /** It is emptied first, so that being destroyed afterwards cannot discard a write. */
  override end(): void {
    this.flush(() => {
      if (!this.events || this.ended || this.broken) return
      this.#ended = true
      try {
        super.end()
      } catch (error) {
        this.events?.fail(error)
      }
    })
  }
}
