// Each library whose streams depart from the contract in source.ts, and how. An entry knows its
// streams by their properties, and says nothing about any other.
import { type Emitter, type NodeStream, type Stream, watchEvent } from './attach.js'
import { builtin, nextTurn } from './platform.js'

/** How one stream departs from the contract. A stream that keeps it has none of these. */
export interface Departures {
  // Its chunks
  /** It can emit 'data' although there is a 'readable' listener, so what flows has to be kept. */
  flowsPastReadable?: boolean
  /** It gives bytes although it names an encoding. */
  ignoresEncoding?: () => boolean
  /** It converts its chunks, perhaps to strings, and would convert again one that was put back. */
  mapsChunks?: boolean
  /** One `resume()` may bring neither a chunk nor the end. */
  needsSecondResume?: boolean

  // What happened before it was wrapped
  endedBefore?: boolean
  errorBefore?: unknown
  lostBefore?: boolean

  // Signs that an end which is still to come will be false
  isDestroying?: () => boolean
  isDropping?: () => boolean
  /** Calls `onLoss` when the connection beneath it stops. Returns the functions that stop watching. */
  watchConnection?: (onLoss: () => void) => (() => void)[]

  // Signs that outweigh any end
  wasReset?: () => boolean
  wasTruncated?: () => boolean
  connectionError?: () => unknown

  /** Stops what would otherwise go on after the wrapper has let go. */
  afterRelease?: () => void
}

const LIBRARIES = [
  tcp,
  http1,
  http2,
  ssh2,
  busboy,
  undici,
  oldReadableStream,
  minipass,
  streamx,
  stdin,
]

export function departuresOf(stream: Stream): Departures {
  return Object.assign({}, ...LIBRARIES.map((library) => library(stream)))
}

type Entry = Departures | undefined
type Socket = Emitter & { errored?: unknown }

const resets = new WeakMap<object, Error>()

/**
 * If a reset arrives together with the last bytes, Node.js takes it for the socket's end, and never
 * makes the read that would report it. This makes that read, so call it only after such an end.
 */
export function resetBehindEnd(socket: object): Error | undefined {
  const { _handle: handle } = socket as {
    _handle?: { fd?: number; reset?: unknown; _parent?: object }
  }
  const { fd = -1, reset } = (handle?._parent ?? handle ?? {}) as NonNullable<typeof handle>
  try {
    if (reset && fd >= 0)
      builtin<typeof import('node:fs')>('node:fs')?.readSync(fd, new Uint8Array(1))
  } catch (error) {
    // The system reports a reset only once.
    if ((error as { code?: string }).code === 'ECONNRESET') resets.set(socket, error as Error)
  }
  return resets.get(socket)
}

/** A TCP or TLS socket that other code reads too. socket.ts makes the same check on the others. */
function tcp(socket: Stream & Partial<NodeStream>): Entry {
  if (socket.connecting === undefined) return undefined
  return {
    connectionError: () => (socket._readableState?.ended ? resetBehindEnd(socket) : undefined),
  }
}

interface Http1Message extends Stream {
  httpVersionMajor?: number
  statusCode?: number | null
  headers?: Record<string, unknown>
  socket?: Socket | null
  _dumped?: boolean
}

/**
 * Node.js drops the rest of a body once the response is sent or the request is destroyed, and then
 * emits an ordinary 'end'. A response with no length also ends normally when its socket is reset.
 */
function http1(message: Http1Message): Entry {
  if (message.httpVersionMajor !== 1) return undefined
  const { 'content-length': length, 'transfer-encoding': coding } = message.headers ?? {}
  const endsAtClose = !!message.statusCode && length === undefined && coding === undefined
  const hasBody = endsAtClose || coding !== undefined || Number(length) > 0
  const isDropping = (): boolean => hasBody && !!message._dumped
  const socket = endsAtClose ? carriedBy(message.socket) : undefined
  return { ...socket, isDropping, lostBefore: isDropping() || socket?.lostBefore }
}

interface Http2Stream extends Stream {
  /** A request of the compatibility API has its stream here. */
  stream?: Http2Stream
  rstCode?: number
  aborted?: boolean
  _readableState?: { ended?: boolean }
}

/** A stream that is reset or loses its session pushes an end of its own, and is then destroyed. */
function http2(wrapped: Http2Stream): Entry {
  const stream = [wrapped, wrapped.stream].find((each) => each?.rstCode !== undefined)
  if (!stream) return undefined
  const endedBefore = stream.readableEnded
  return {
    lostBefore: stream.aborted,
    watchConnection: (onLoss) => [
      watchEvent(stream, 'aborted', () => stream._readableState?.ended || onLoss()),
    ],
    wasReset: () => !!stream.rstCode || (stream === wrapped && !!stream.destroyed && !endedBefore),
    connectionError: () => stream.errored,
  }
}

/** A channel ends normally when its connection is lost. */
function ssh2(channel: Stream & { _client?: { _sock?: Socket } }): Entry {
  return carriedBy(channel._client?._sock)
}

/**
 * A file that was cut at a size limit ends normally, with `truncated` set. Other multipart parsers
 * do the same, and some add the property only then, so this entry applies to every stream.
 */
function busboy(file: Stream & { truncated?: boolean }): Entry {
  return { wasTruncated: () => !!file.truncated }
}

/** A response body's `setEncoding()` names an encoding, but makes no decoder. */
function undici(body: Stream & { _readableState?: { decoder?: object | null } }): Entry {
  if (!('bodyUsed' in body)) return undefined
  return { ignoresEncoding: () => body._readableState?.decoder === null }
}

/** In readable-stream 2 and 3, a 'data' listener or `resume()` can start the flow at any time. */
function oldReadableStream(stream: Stream): Entry {
  return stream.readableEnded === undefined ? { flowsPastReadable: true } : undefined
}

/**
 * Minipass shows an earlier error only by repeating it to a new listener. When its last chunk
 * decodes to nothing, it emits 'end' only if it is resumed once more.
 */
function minipass(stream: Stream & { emittedEnd?: boolean; encoding?: string | null }): Entry {
  if (stream.emittedEnd === undefined) return undefined
  const entry: Departures = { endedBefore: stream.emittedEnd, needsSecondResume: !!stream.encoding }
  const record = (error: unknown): void => {
    entry.errorBefore = error
  }
  stream.on('error', record)
  stream.removeListener('error', record)
  return entry
}

interface Streamx extends Stream {
  destroying?: boolean
  _readableState?: { ended?: boolean; error?: { code?: string } | null; map?: unknown }
}

/**
 * streamx keeps its end and its error in a state of its own, and sets `destroyed` late. It has no
 * modes, and records an encoding only as a `map` that makes strings.
 */
function streamx(stream: Streamx): Entry {
  const state = stream._readableState
  if (stream.destroying === undefined || !state) return undefined
  return {
    mapsChunks: !!state.map,
    endedBefore: state.ended,
    errorBefore: state.error?.code === 'STREAM_DESTROYED' ? undefined : state.error,
    isDestroying: () => !!stream.destroying,
  }
}

interface Stdin extends Stream {
  fd?: number
  connecting?: boolean
  readableFlowing?: boolean | null
  emit?(event: string): unknown
}

/** In Bun and Deno, stdin is not a socket. Once read, it holds the process until it emits 'pause'. */
function stdin(stream: Stdin): Entry {
  if (stream.fd !== 0 || stream.connecting !== undefined) return undefined
  return {
    async afterRelease() {
      await nextTurn() // by when the stream has stopped reading ahead
      if (!stream.readableFlowing && stream.listenerCount('readable') === 0) stream.emit?.('pause')
    },
  }
}

/** For a stream whose end is true only if it arrives before `socket` fails or closes. */
function carriedBy(socket: Socket | null | undefined): Entry {
  if (typeof socket?.prependListener !== 'function') return undefined
  return {
    lostBefore: !!socket.errored,
    watchConnection: (onLoss) => [
      watchEvent(socket, 'error', onLoss),
      watchEvent(socket, 'close', onLoss),
      watchEvent(socket, 'end', () => resetBehindEnd(socket) && onLoss()),
    ],
  }
}
