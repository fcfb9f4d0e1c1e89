import { CUT, hadTlsError, socketFailure, watchTls } from '../compat/ending/sockets.js'
import { addListener, ignore, ignoreErrors, removeListener } from '../compat/listeners.js'
import {
  type Flow,
  hasEncoding,
  heldLength,
  isFlowing,
  type NodeStream,
  restoreFlow,
  saveFlow,
  setFlowing,
  unshift,
} from '../compat/node-stream.js'
import type { Data } from '../platform/bytes.js'
import { nextTurn } from '../platform/runtime.js'
import type { ReadBuffer } from '../reads/buffer.js'
import { ChunkQueue, handBack } from './chunk-queue.js'
import { destroy, type Source, type SourceListener } from './source.js'
import { StreamSource } from './stream.js'

/**
 * Reads a socket that nothing else reads, through 'data' events, which is the cheapest way.
 *
 * The socket flows from when a read finds it empty, until it gives more than the reads want. That
 * goes back into the socket, whose own buffer then fills and holds the peer back.
 */
export class SocketSource implements Source {
  readonly #socket: NodeStream
  /** How the socket flowed before, for as long as that is still to be restored. */
  #flow: Flow | undefined
  #listener: SourceListener | undefined
  /** The chunk of the current 'data' event, until a read takes it. */
  #chunk: Data | null = null
  /** The argument of an 'error' event, which `errored` lacks if other code emitted it by hand. */
  #error: unknown
  #unwatchTls: (() => void) | undefined

  constructor(socket: NodeStream) {
    this.#socket = socket
    if (hadTlsError(socket)) this.#error = CUT
  }

  get isText(): boolean {
    return hasEncoding(this.#socket)
  }

  get over(): boolean {
    return this.#error !== undefined || !this.#socket.readable
  }

  get failure(): unknown {
    return socketFailure(this.#socket, this.#error ?? this.#socket.errored)
  }

  get hasData(): boolean {
    return this.#chunk !== null || heldLength(this.#socket) > 0
  }

  get buffered(): number {
    return (this.#chunk?.length ?? 0) + heldLength(this.#socket)
  }

  takeChunk(): Data | null {
    let chunk = this.#chunk
    this.#chunk = null
    if (chunk !== null || (isFlowing(this.#socket) && heldLength(this.#socket) === 0)) return chunk
    setFlowing(this.#socket, false)
    chunk = this.#socket.read() as Data | null
    if (chunk === null && this.#listener) setFlowing(this.#socket, true)
    return chunk
  }

  takeData(): Data | null {
    return this.takeChunk()
  }

  restOfChunk(): Data | null {
    return this.hasData ? this.takeChunk() : null
  }

  postponeEnd(buffer: ReadBuffer): void {
    setFlowing(this.#socket, false)
    if (!this.hasData && !this.over) unshift(this.#socket, buffer.pop())
  }

  listen(listener: SourceListener): void {
    this.#listener = listener
    this.#flow = saveFlow(this.#socket)
    setFlowing(this.#socket, false)
    this.#forEachListener(addListener)
    this.#unwatchTls = watchTls(this.#socket, this.#onError)
    this.#socket.read(0) // so that an end or a failure shows without a read
  }

  unlisten(): void {
    if (!this.#listener) return
    this.#listener = undefined
    setFlowing(this.#socket, false)
    this.#forEachListener(removeListener)
    this.#unwatchTls?.()
  }

  release(unread: Data | null): boolean {
    const socket = this.#socket
    const queue = new ChunkQueue()
    queue.unshift(this.#chunk)
    queue.unshift(unread)
    const returned = handBack(socket, queue, (chunk) => unshift(socket, chunk))
    if (this.#flow && !this.over) restoreFlow(socket, this.#flow)
    this.#flow = undefined
    this.#chunk = null
    return returned
  }

  cancel(reason: unknown): void {
    this.#chunk = null
    destroy(this.#socket, reason)
  }

  ignoreErrors(): void {
    ignoreErrors(this.#socket)
  }

  #forEachListener(change: typeof addListener): void {
    const socket = this.#socket
    change(socket, 'data', this.#onData)
    change(socket, 'data', ignore) // Node.js reports a listener's removal only if another is left
    change(socket, 'end', this.#onOver)
    change(socket, 'close', this.#onOver)
    change(socket, 'error', this.#onError)
    change(socket, 'pause', this.#onOtherUse)
    change(socket, 'newListener', this.#onOtherUse)
    change(socket, 'removeListener', this.#onOtherUse)
  }

  readonly #onData = (chunk: Data): void => {
    if (!isFlowing(this.#socket)) return // `read()` emits the chunk that it returns
    this.#chunk = chunk
    this.#listener?.onReadable()
    if (this.#chunk === null) return
    setFlowing(this.#socket, false)
    if (unshift(this.#socket, chunk)) this.#chunk = null
  }

  readonly #onOver = (): void => this.#listener?.onOver()

  readonly #onError = (error: unknown): void => {
    this.#error = error
    this.#onOver()
  }

  /**
   * Other code that pauses the socket, or changes who listens for its data, would stop our flow, or
   * would see twice what we put back. From then on, the socket is read as any other stream is.
   */
  readonly #onOtherUse = (event: string | undefined): void => {
    const listener = this.#listener
    const concernsData = event === undefined || event === 'data' || event === 'readable'
    if (!concernsData || !listener || this.over) return
    this.unlisten()
    this.release(null)
    listener.onReplaced(new StreamSource(this.#socket))
    // A paused stdin stops reading a tick from now, and a read that waits has to start it again.
    nextTurn().then(() => listener.onReadable())
  }
}
