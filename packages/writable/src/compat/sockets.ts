// What a socket has no public way to do: show its progress, and be reset at any moment.

import { toError } from '../errors.js'
import { nextTurn } from '../platform/runtime.js'
import { type Callback, IS_BUN_OR_DENO, type NodeStream, replaceMethod } from './node-stream.js'

interface Handle {
  writeQueueSize?: number
  close?: unknown
  /** Only TCP has this. */
  reset?: unknown
  getsockname?(address: object): number
  /** The TCP handle beneath that of TLS. */
  _parent?: Handle
}

/** How many slices a socket has written, if `showProgressOf` makes it write in slices. */
const SLICES_WRITTEN = Symbol('slices written')
/** Set while `holdBackEnd` keeps a socket's end from the system. */
const END_HELD = Symbol('end held')

interface Socket extends NodeStream {
  connecting?: boolean
  encrypted?: boolean
  remotePort?: number
  _handle?: Handle | null
  resetAndClosing?: boolean
  /** Deno's name for `resetAndClosing`. */
  _resetAndClosing?: boolean
  [SLICES_WRITTEN]?: number
  [END_HELD]?: boolean
}

function systemHandleOf(socket: Socket): Handle | undefined {
  let handle = socket._handle ?? undefined
  while (handle?._parent) handle = handle._parent
  return handle
}

/** A number that changes as the kernel takes a large write. `socket.setTimeout` watches it too. */
export function socketProgress(socket: Socket | undefined): number | undefined {
  return socket && (socket[SLICES_WRITTEN] ?? systemHandleOf(socket)?.writeQueueSize)
}

/**
 * The system refuses a reset from the moment at which it is asked to end a socket. So that an abort
 * right after `end()` still resets, this makes a TCP socket ask one turn of the event loop later.
 */
export function holdBackEnd(socket: Socket): void {
  const final = socket._final
  if (!final || !systemHandleOf(socket)?.reset) return
  socket[END_HELD] = true
  const restore = replaceMethod(socket, '_final', async (callback) => {
    await nextTurn()
    restore()
    socket[END_HELD] = false
    if (!socket.destroyed) final.call(socket, callback)
  })
}

/**
 * Destroys a stream with an error. If `socket` runs on TCP, that connection is reset, since its peer
 * would take an ordinary close for the end of the output.
 */
export function abortStream(stream: NodeStream, reason: unknown, socket: Socket = stream): void {
  const tcp = systemHandleOf(socket)
  // A reset that the system refuses would leave the socket open for good. That happens while the end
  // is on its way behind the last byte, and during a name look-up, when there is no connection yet.
  const isEnding = socket.writableEnded && !socket.writableLength && !socket.writableFinished
  const canReset = socket.connecting ? tcp?.getsockname?.({}) === 0 : !isEnding || socket[END_HELD]
  if (canReset) {
    // `resetAndDestroy()` takes no error and refuses a TLS socket, so this sets what it would set.
    if (socket.remotePort && (!socket.encrypted || 'Bun' in globalThis)) {
      socket.resetAndClosing = true
      socket._resetAndClosing = true
    } else if (tcp?.reset) tcp.close = tcp.reset
  }
  stream.destroy?.(toError(reason))
}

const SLICE = 256 * 1024

interface Entry {
  chunk: string | Uint8Array
  encoding: BufferEncoding
}

/**
 * The sockets of Deno and Bun do not show how much of a large write has gone, so a slow reader would
 * look like a stall. This makes such a socket, or that of an HTTP message, write in counted slices.
 */
export function showProgressOf(stream: NodeStream): void {
  const message = stream as { socket?: NodeStream | null; req?: { socket?: NodeStream } }
  const isHttp1 = stream.setHeader !== undefined && !('stream' in stream)
  const socket: Socket | undefined = isHttp1 ? (message.socket ?? message.req?.socket) : stream
  const write = socket?._write
  if (!socket?.setNoDelay || !write || socketProgress(socket) !== undefined) return
  // In Node.js, a socket with no handle is yet to connect, and will show its progress then.
  if (!socket._handle && !IS_BUN_OR_DENO) return

  let slices = 0
  const writeInSlices = (entries: Entry[], done: Callback): void => {
    const chunks = entries.map(({ chunk, encoding }) =>
      typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk,
    )
    const bytes = chunks.length === 1 ? (chunks[0] as Uint8Array) : Buffer.concat(chunks)
    const writeFrom = (start: number): void => {
      const end = start + SLICE
      const written: Callback = (error) => {
        socket[SLICES_WRITTEN] = ++slices
        if (error || end >= bytes.length || socket.destroyed) done(error)
        else void Promise.resolve(end).then(writeFrom)
      }
      write.call(socket, bytes.subarray(start, end), 'buffer', written)
    }
    writeFrom(0)
  }
  socket[SLICES_WRITTEN] = slices
  socket._writev = writeInSlices
  socket._write = (chunk, encoding, done) =>
    writeInSlices([{ chunk, encoding } as Entry], done as Callback)
}
