import {
  addListener,
  destroy,
  type Flow,
  handBack,
  ignore,
  ignoreErrors,
  type NodeStream,
  removeListener,
  restoreFlow,
  saveFlow,
  unshift,
} from './attach.js'
import { ChunkQueue, type Data, type ReadBuffer } from './buffer.js'
import { closedError } from './errors.js'
import { resetBehindEnd } from './libraries.js'
import { builtin, nextTurn } from './platform.js'
import type { Source, SourceListener } from './source.js'
import { StreamSource } from './stream.js'

/** Whether `value` is an open TCP, TLS or pipe socket that nothing else reads. */
export function isUnreadSocket(value: unknown): value is NodeStream {
  const socket = value as (NodeStream & { _destroy?: unknown }) | undefined
  if (socket?.connecting === undefined) return false // so that other programs never load `node:net`
  const net = builtin<typeof import('node:net')>('node:net')
  return (
    net !== undefined &&
    socket._destroy === net.Socket.prototype._destroy &&
    !!socket.readable &&
    socket.listenerCount('data') + socket.listenerCount('readable') === 0
  )
}

/**
 * Reads a socket through 'data' events, which is the cheapest way that Node.js has.
 *
 * The socket flows from when a read finds it empty, until it gives more than the reads want. That
 * goes back into the socket, whose own buffer then fills and holds the peer back. The flow is set
 * directly, because `pause()` and `resume()` cost ticks and would overwrite the program's own calls.
 */
export class SocketSource implements Source {
  readonly #socket: NodeStream
  readonly #state: NodeStream['_readableState']
  /** How the socket flowed before, for as long as that is still to be restored. */
  #flow: Flow | undefined
  #listener: SourceListener | undefined
  /** The chunk of the current 'data' event, until a read takes it. */
  #chunk: Data | null = null
  /** The argument of an 'error' event, which `errored` lacks if other code emitted it by hand. */
  #error: unknown

  constructor(socket: NodeStream) {
    this.#socket = socket
    this.#state = socket._readableState
  }

  get isText(): boolean {
    return !!this.#state.encoding
  }

  get over(): boolean {
    return this.#error !== undefined || !this.#socket.readable
  }

  /** Unlike other streams, a socket makes up no end when it is destroyed. */
  get failure(): unknown {
    const error = this.#error ?? this.#socket.errored
    return error ?? (this.#state.ended ? (resetBehindEnd(this.#socket) ?? null) : closedError())
  }

  get hasData(): boolean {
    return this.#chunk !== null || this.#state.length > 0
  }

  get buffered(): number {
    return (this.#chunk?.length ?? 0) + this.#state.length
  }

  takeChunk(): Data | null {
    let chunk = this.#chunk
    this.#chunk = null
    if (chunk !== null || (this.#state.flowing && this.#state.length === 0)) return chunk
    this.#state.flowing = false
    chunk = this.#socket.read() as Data | null
    if (chunk === null && this.#listener) this.#state.flowing = true
    return chunk
  }

  takeData(): Data | null {
    return this.takeChunk()
  }

  restOfChunk(): Data | null {
    return this.hasData ? this.takeChunk() : null
  }

  postponeEnd(buffer: ReadBuffer): void {
    this.#state.flowing = false
    if (!this.hasData && !this.over) unshift(this.#socket, buffer.pop())
  }

  listen(listener: SourceListener): void {
    this.#listener = listener
    this.#flow = saveFlow(this.#socket)
    this.#state.flowing = false
    this.#forEachListener(addListener)
    this.#socket.read(0) // so that an end or a failure shows without a read
  }

  unlisten(): void {
    if (!this.#listener) return
    this.#listener = undefined
    this.#state.flowing = false
    this.#forEachListener(removeListener)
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
    if (!this.#state.flowing) return // `read()` emits the chunk that it returns
    this.#chunk = chunk
    this.#listener?.onReadable()
    if (this.#chunk === null) return
    this.#state.flowing = false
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
