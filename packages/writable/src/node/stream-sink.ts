import { nextTurn } from '../platform.js'
import type { SinkEvents } from '../sink.js'
import { isQueueStream, onQueueProgress } from './callbacks.js'
import { Completion } from './completion.js'
import { NodeSink } from './node-sink.js'
import { makeProgressVisible, socketProgress } from './socket-progress.js'
import { isStdioFile, writeToStdioFile } from './stdio-file.js'
import type { Stream } from './stream.js'
import { type Transport, transportOf } from './transports.js'

/** Any Node.js stream but an HTTP message: a socket, a file, a transform, a library's stream. */
export class StreamSink extends NodeSink<Stream> {
  readonly objectMode: boolean
  protected readonly silent: boolean
  readonly #transport: Transport | undefined
  readonly #isStdioFile: boolean
  #completion: Completion | undefined

  constructor(stream: Stream, showProgress: boolean) {
    super(stream)
    const state = stream._writableState
    this.objectMode =
      stream.writableObjectMode ??
      !!(state?.objectMode ?? stream.objectMode ?? isQueueStream(stream))
    this.#transport = transportOf(stream)
    this.#isStdioFile = isStdioFile(stream)
    const emitsClose = state?.emitClose === true || !!stream.setNoDelay
    this.silent = !emitsClose || this.#transport !== undefined
    if (showProgress) makeProgressVisible(stream)
  }

  get broken(): boolean {
    const { stream } = this
    if (stream.errored || this.#transport?.isCut?.()) return true
    if (!stream.destroyed && !stream.destroying) return false
    return !this.#completion?.finished || !!stream._writableState?.error
  }

  get cause(): unknown {
    const error = this.stream.errored ?? this.stream._writableState?.error
    return (error as { code?: string } | null)?.code === 'STREAM_DESTROYED' ? undefined : error
  }

  override get progress(): string {
    return `${super.progress} ${socketProgress(this.stream)}`
  }

  override listen(events: SinkEvents): void {
    const { stream, writes } = this
    const completion = new Completion(stream, events)
    this.#completion = completion
    if (isQueueStream(stream)) {
      this.callbacks.mayDrop = false
      this.cleanups.push(
        onQueueProgress(stream, (left) => writes.completeUpTo(writes.issued - left)),
      )
    }
    super.listen(events)
    if (stream._flush) this.on(stream, 'prefinish', () => completion.onPrefinish(), 'first')
    this.on(stream, 'finish', () => (this.broken ? events.fail() : completion.onFinish()), 'first')
    this.on(stream, 'close', () => completion.onClose())
  }

  override write(chunk: unknown, inList?: boolean): boolean {
    if (!this.#isStdioFile) return super.write(chunk, inList)
    const rest = writeToStdioFile(this.stream, chunk as string | Uint8Array)
    return rest === null || super.write(rest)
  }

  override end(): void {
    this.#completion?.watchEnd(() => super.end())
  }

  protected override check(): void {
    super.check()
    this.#completion?.check()
    // Waiting one turn of the event loop lets an `end()` that needs no connection finish first.
    if (this.#transport?.isClosed()) void nextTurn().then(() => this.events?.fail())
  }

  protected override onDrain(): void {
    if (this.#transport?.closesLate) this.#ifStillOpen(() => super.onDrain())
    else super.onDrain()
  }

  protected override onWritten(number: number): void {
    if (this.#transport?.closesLate) this.#ifStillOpen(() => super.onWritten(number))
    else super.onWritten(number)
    this.#completion?.onWritten()
  }

  #ifStillOpen(action: () => void): void {
    void nextTurn().then(() => (this.#transport?.isClosed() ? this.events?.fail() : action()))
  }
}
