// Protocols whose streams emit an ordinary 'end' although the connection beneath dropped bytes.
import type { EventEmitter } from 'node:events'
import type { Stream } from './stream.js'
import { watchCalls, watchEvent } from './watch.js'

/** What carries a stream's bytes. */
export interface Transport {
  /** Whether it had dropped bytes before the stream was wrapped. */
  readonly lostBefore: boolean
  /** Whether it reports a reset, which outweighs any end. */
  readonly reset?: boolean
  readonly errored?: unknown
  /** Calls `onLoss` just before it stops delivering. Returns the functions that stop watching. */
  watch(onLoss: () => void): (() => void)[]
}

type Socket = EventEmitter & { errored?: unknown }

interface Carried extends Stream {
  // HTTP/2
  stream?: Carried
  rstCode?: number
  aborted?: boolean
  // HTTP/1
  httpVersionMajor?: number
  statusCode?: number | null
  headers?: Record<string, unknown>
  socket?: Socket | null
  _dumped?: boolean
  // ssh2
  _client?: { _sock?: Socket }
}

export function transportOf(stream: Carried): Transport | undefined {
  const http2Stream = [stream, stream.stream].find((each) => each?.rstCode !== undefined)
  if (http2Stream) return http2(http2Stream, http2Stream === stream)
  if (stream.httpVersionMajor === 1) return http1(stream)
  return connection(stream._client?._sock)
}

function http2(stream: Carried, isWrapped: boolean): Transport {
  const endedBefore = stream.readableEnded
  return {
    lostBefore: !!stream.aborted,
    get reset() {
      // An HTTP/2 stream that loses its session pushes an end of its own, and is then destroyed.
      return !!stream.rstCode || (isWrapped && !!stream.destroyed && !endedBefore)
    },
    get errored() {
      return stream.errored
    },
    watch: (onLoss) => [
      watchEvent(stream, 'aborted', () => stream._readableState?.ended || onLoss()),
    ],
  }
}

/** Node.js dumps the rest of a body once the response is sent, or the request is destroyed. */
function http1(message: Carried): Transport {
  const { 'content-length': length, 'transfer-encoding': coding } = message.headers ?? {}
  const endsAtClose = !!message.statusCode && length === undefined && coding === undefined
  const hasBody = endsAtClose || coding !== undefined || Number(length) > 0
  const socket = endsAtClose ? connection(message.socket) : undefined
  return {
    lostBefore: (hasBody && !!message._dumped) || !!socket?.lostBefore,
    watch: (onLoss) => [
      watchCalls(message, '_dump', { before: () => hasBody && onLoss() }),
      ...(socket?.watch(onLoss) ?? []),
    ],
  }
}

function connection(socket: Socket | null | undefined): Transport | undefined {
  if (typeof socket?.prependListener !== 'function') return undefined
  return {
    lostBefore: !!socket.errored,
    watch: (onLoss) => ['error', 'close'].map((event) => watchEvent(socket, event, onLoss)),
  }
}
