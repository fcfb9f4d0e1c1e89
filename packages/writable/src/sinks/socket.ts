import { type ChunkEncoding, copyAscii, SHORT_TEXT } from '../chunks.js'
import { guardAgainstErrors } from '../compat/listeners.js'
import {
  type Callback,
  defaultsToUtf8,
  errorOf,
  hasRoom,
  isStdio,
  type NodeStream,
} from '../compat/node-stream.js'
import { abortStream, holdBackEnd, socketProgress } from '../compat/sockets.js'
import { allocate, builtin } from '../platform/runtime.js'
import { WriteCounter } from '../write-counter.js'
import { Cork } from './cork.js'
import { EMPTY, type Sink, type SinkEvents } from './sink.js'
import { reportWriteError } from './write-error.js'

/** Whether this is a `net.Socket` with Node's own `write`, and not the process's own output. */
export function isPlainSocket(stream: NodeStream): boolean {
  if (stream.setNoDelay === undefined || isStdio(stream)) return false
  const Socket = builtin<{ Socket: { new (): object; prototype: NodeStream } }>('node:net')?.Socket
  return Socket !== undefined && stream.write === Socket.prototype.write && stream instanceof Socket
}

/** A TCP, TLS or pipe socket. It keeps the whole contract, so its own word is taken for everything. */
export class SocketSink implements Sink {
  readonly objectMode = false
  readonly #socket: NodeStream
  readonly #nodeWrite: NodeStream['write']
  readonly #writes = new WriteCounter()
  readonly #cork: Cork
  /** Set from `listen` until `release`. */
  #events: SinkEvents | undefined

  constructor(socket: NodeStream) {
    this.#socket = socket
    this.#nodeWrite = socket.write
    this.#cork = new Cork(socket, false)
  }

  get broken(): boolean {
    return !!(this.#socket.destroyed || this.#socket.errored)
  }

  get cause(): unknown {
    return errorOf(this.#socket)
  }

  get ended(): boolean {
    return !!this.#socket.writableEnded
  }

  get surelyOpen(): boolean | undefined {
    return this.#socket.writable
  }

  get idle(): boolean {
    return this.#writes.idle
  }

  get progress(): string {
    return `${this.#writes.completed} ${socketProgress(this.#socket)}`
  }

  get queued(): number | undefined {
    return this.#socket.writableLength
  }

  listen(events: SinkEvents): void {
    this.#events = events
    this.#socket.on('drain', events.drain).on('error', events.fail).on('close', this.#onClose)
    // This listener goes first, since another may destroy the socket as soon as it has finished.
    this.#socket.prependListener('finish', events.finish)
  }

  write(chunk: string | Uint8Array, encoding: ChunkEncoding | undefined, inList: boolean): boolean {
    const socket = this.#socket
    // Other code may replace `write` later, and drop callbacks. Its writes count as direct ones.
    if (socket.write !== this.#nodeWrite) return hasRoom(socket, socket.write(chunk, encoding))
    this.#cork.beforeWrite(chunk.length, this.#writes.idle && !inList)
    this.#writes.issued++
    // Among corked writes, Node.js spends several times as much on a string as on bytes.
    if (typeof chunk === 'string' && chunk.length <= SHORT_TEXT && this.#cork.corked && !encoding) {
      const bytes = allocate(chunk.length)
      if (defaultsToUtf8(socket) && copyAscii(chunk, bytes, 0)) chunk = bytes
    }
    return socket.write(chunk, encoding, this.#onWritten) as boolean
  }

  flush(done: () => void): void {
    this.#writes.flush(this.#socket, () => this.#writeEmpty(), done)
  }

  end(): void {
    holdBackEnd(this.#socket)
    this.#socket.end()
  }

  abort(reason: unknown): void {
    abortStream(this.#socket, reason)
  }

  release(guard: boolean): void {
    const socket = this.#socket
    const events = this.#events
    this.#events = undefined
    if (events) {
      socket.off('drain', events.drain).off('error', events.fail).off('close', this.#onClose)
      socket.off('finish', events.finish)
    }
    if (guard) guardAgainstErrors(socket)
    this.#cork.uncork()
  }

  #writeEmpty(): void {
    if (!this.#events || this.ended) return // after an end, 'finish' answers the flush
    this.#writes.issued++
    this.#nodeWrite.call(this.#socket, EMPTY, this.#onWritten)
  }

  // One function serves every write: it needs no closure, and Node.js batches the calls to it.
  readonly #onWritten: Callback = (error) => {
    if (error) reportWriteError(this.#socket, error, this.#events)
    else this.#writes.complete()
  }

  readonly #onClose = (): void => this.#events?.fail()
}
