// Each library whose streams can end falsely, and what shows it. An entry knows its streams by their
// properties, and says nothing about any other.
import { CUT, hadTlsError, resetBehindEnd, watchTls } from './sockets.js'
import { type Emitter, watchEvent } from './watch.js'

/** A stream that is at least old-style. Some kinds have the optional properties, and others do not. */
export interface Stream extends Emitter {
  pause(): unknown
  resume(): unknown
  destroy?(error?: Error): unknown
  unshift?(chunk: unknown, encoding?: string): void
  readable?: boolean
  readableEnded?: boolean
  readableEncoding?: string | null
  readableObjectMode?: boolean
  destroyed?: boolean
  errored?: unknown
  /** Only sockets have this. */
  connecting?: boolean
  // Older names for `readableEncoding` and `readableObjectMode`
  encoding?: string | null
  objectMode?: boolean
}

/** What one stream shows of its end, beyond its events. Most streams have none of these. */
export interface Signs {
  // What happened before it was wrapped
  endedBefore?: boolean
  errorBefore?: unknown
  lostBefore?: boolean

  // Signs that an end which is still to come will be false
  isDestroying?: () => boolean
  isDropping?: () => boolean
  /** Calls `onLoss` when the connection beneath it stops. Returns the functions that stop watching. */
  watchConnection?: (onLoss: () => void) => (() => void)[]
  /** Calls `onError` for an error that raises no 'error' event. Returns the function that stops it. */
  watchErrors?: (onError: (error: unknown) => void) => () => void

  // Signs that outweigh any end
  wasReset?: () => boolean
  wasTruncated?: () => boolean
  connectionError?: () => unknown
}

export function signsOf(stream: Stream): Signs {
  const entries = [tcp, http1, http2, ssh2, busboy, minipass, streamx]
  return Object.assign({}, ...entries.map((entry) => entry(stream)))
}

type Entry = Signs | undefined
type Socket = Emitter & { errored?: unknown }

/** A TCP or TLS socket. */
function tcp(socket: Stream): Entry {
  if (socket.connecting === undefined) return undefined
  return {
    errorBefore: hadTlsError(socket) ? CUT : undefined,
    watchErrors: (onError) => watchTls(socket, onError),
    connectionError: () => resetBehindEnd(socket),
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

/** Minipass shows an earlier error only by repeating it to a new listener. */
function minipass(stream: Stream & { emittedEnd?: boolean }): Entry {
  if (stream.emittedEnd === undefined) return undefined
  const entry: Signs = { endedBefore: stream.emittedEnd }
  const record = (error: unknown): void => {
    entry.errorBefore = error
  }
  stream.on('error', record)
  stream.removeListener('error', record)
  return entry
}

interface Streamx extends Stream {
  destroying?: boolean
  _readableState?: { ended?: boolean; error?: { code?: string } | null }
}

/** streamx keeps its end and its error in a state of its own, and sets `destroyed` late. */
function streamx(stream: Streamx): Entry {
  const state = stream._readableState
  if (stream.destroying === undefined || !state) return undefined
  return {
    endedBefore: state.ended,
    errorBefore: state.error?.code === 'STREAM_DESTROYED' ? undefined : state.error,
    isDestroying: () => !!stream.destroying,
  }
}

/** For a stream whose end is true only if it arrives before `socket` fails or closes. */
function carriedBy(socket: Socket | null | undefined): Entry {
  if (typeof socket?.prependListener !== 'function') return undefined
  return {
    lostBefore: !!socket.errored,
    watchConnection: (onLoss) => [
      watchTls(socket, onLoss),
      watchEvent(socket, 'error', onLoss),
      watchEvent(socket, 'close', onLoss),
      watchEvent(socket, 'end', () => resetBehindEnd(socket) && onLoss()),
    ],
  }
}
