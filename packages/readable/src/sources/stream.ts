import { EndJudge } from '../compat/ending/judge.js'
import { type Departures, departuresOf } from '../compat/libraries.js'
import { addListener, ignoreErrors, removeListener } from '../compat/listeners.js'
import {
  type Flow,
  hasEncoding,
  heldChunks,
  heldLength,
  highWaterMarkOf,
  isFlowing,
  isObjectMode,
  type NodeStream,
  restoreFlow,
  saveFlow,
  setFlowing,
  unshift,
} from '../compat/node-stream.js'
import { objectModeError } from '../errors.js'
import { type Data, isData } from '../platform/bytes.js'
import type { ReadBuffer } from '../reads/buffer.js'
import { ChunkQueue, handBack, takeUnreturned, totalLength } from './chunk-queue.js'
import { destroy, type Source, type SourceListener } from './source.js'

/** `read(n)` raises a high-water mark that is below n, so a smaller buffer is read whole. */
const SMALL_BUFFER = 1024

/** Reads a stream that is built as those of Node.js are, with `read()` after 'readable'. */
export class StreamSource implements Source {
  readonly #stream: NodeStream
  readonly #departures: Departures
  readonly #judge: EndJudge
  /** Chunks that have left the stream and are still to be taken. */
  #queue: ChunkQueue
  /** How the stream flowed before, for as long as that is still to be restored. */
  #flow: Flow | undefined
  #unlisten: (() => void) | undefined
  #insideRead = false
  /** Whether the stream's first chunk is the last byte of the chunk before it. */
  #splitChunk = false

  constructor(stream: NodeStream) {
    this.#stream = stream
    this.#queue = takeUnreturned(stream)
    this.#departures = departuresOf(stream)
    this.#judge = new EndJudge(stream)
  }

  get isText(): boolean {
    if (hasEncoding(this.#stream)) return !this.#departures.ignoresEncoding?.()
    return isObjectMode(this.#stream) && !!this.#queue.startedWithText
  }

  get over(): boolean {
    return this.#judge.over
  }

  get failure(): unknown {
    return this.#judge.failure
  }

  get hasData(): boolean {
    return !this.#queue.isEmpty || heldLength(this.#stream) > 0
  }

  get buffered(): number {
    const chunks = isObjectMode(this.#stream) ? heldChunks(this.#stream) : undefined
    return this.#queue.length + (chunks ? totalLength(chunks) : heldLength(this.#stream))
  }

  takeChunk(): unknown {
    const queued = this.#queue.shift()
    return queued === null ? this.#readChunk() : queued
  }

  takeData(wanted: number): Data | null {
    const length = heldLength(this.#stream)
    if (this.#queue.isEmpty && this.#canReadPart() && !this.over) {
      // If there is more than is wanted, the last byte stays behind, which postpones the end.
      const size = length > wanted ? length - 1 : length || 1
      return this.#read(Math.min(size, highWaterMarkOf(this.#stream))) as Data | null
    }
    const chunk = this.#queue.isEmpty ? this.#readChunk() : null
    if (chunk !== null) {
      if (!isData(chunk) && unshift(this.#stream, chunk)) throw objectModeError()
      this.#queue.push(chunk)
    }
    return this.#queue.shiftData(this.isText, this.over)
  }

  restOfChunk(): Data | null {
    const mayBeSplit = this.#splitChunk || !isObjectMode(this.#stream)
    return mayBeSplit && this.hasData ? (this.takeChunk() as Data | null) : null
  }

  postponeEnd(buffer: ReadBuffer): void {
    if (this.#canReadPart() || this.hasData || this.over) return
    this.#queue.unshift(buffer.pop())
    this.#queue.popWhile((chunk) => unshift(this.#stream, chunk))
    this.#splitChunk = true
  }

  listen(listener: SourceListener): void {
    const stream = this.#stream
    const onReadable = (): void => {
      this.#judge.confirmEnd()
      listener.onReadable()
    }
    const onData = (chunk: unknown): void => {
      if (this.#insideRead || !isFlowing(stream)) return
      this.#queue.push(chunk)
      stream.pause()
      Promise.resolve().then(onReadable)
    }
    this.#flow = saveFlow(stream)
    const unwatch = this.#judge.watch(() => listener.onOver())
    // Unlike `on`, `prependListener` does not start the flow.
    if (this.#departures.flowsPastReadable) stream.prependListener('data', onData)
    addListener(stream, 'readable', onReadable)
    this.#unlisten = () => {
      unwatch()
      removeListener(stream, 'readable', onReadable)
      if (this.#departures.flowsPastReadable) removeListener(stream, 'data', onData)
    }
  }

  unlisten(): void {
    this.#unlisten?.()
    this.#unlisten = undefined
  }

  release(unread: Data | null): boolean {
    const stream = this.#stream
    // A flowing stream would emit each chunk as it got it back, and so the last one first.
    if (this.#flow) setFlowing(stream, false)
    this.#queue.unshift(unread)
    const returned = handBack(stream, this.#queue, (chunk) => unshift(stream, chunk))
    this.#queue = new ChunkQueue()
    if (this.#flow) {
      restoreFlow(stream, this.#flow)
      this.#departures.afterRelease?.()
    }
    this.#flow = undefined
    return returned
  }

  cancel(reason: unknown): void {
    this.#queue = new ChunkQueue()
    this.#flow = undefined
    destroy(this.#stream, reason)
  }

  ignoreErrors(): void {
    ignoreErrors(this.#stream)
  }

  /** Whether `read(n)` can take a part of what the stream holds. It miscounts text on Node.js 20. */
  #canReadPart(): boolean {
    const stream = this.#stream
    return !isObjectMode(stream) && !this.isText && highWaterMarkOf(stream) >= SMALL_BUFFER
  }

  #readChunk(): unknown {
    let chunk = this.#read()
    // A source that answers at once with part of a character is not asked again, and emits nothing.
    const decodes = hasEncoding(this.#stream)
    for (let more = 3; chunk === null && decodes && more > 0; more--) chunk = this.#read()
    return chunk
  }

  #read(size?: number): unknown {
    this.#splitChunk = false
    this.#insideRead = true
    try {
      return this.#stream.read(size)
    } finally {
      this.#insideRead = false
    }
  }
}
