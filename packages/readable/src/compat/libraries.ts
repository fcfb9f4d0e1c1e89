// Each library whose streams give their chunks in an unusual way. Those that end in an unusual way
// are in ending/libraries.ts. An entry knows its streams by their properties.
import { nextTurn } from '../platform/runtime.js'
import type { Stream } from './ending/libraries.js'

/** How one stream departs from the contract in sources/source.ts. Most streams have none of these. */
export interface Departures {
  /** It can emit 'data' although there is a 'readable' listener, so what flows has to be kept. */
  flowsPastReadable?: boolean
  /** It gives bytes although it names an encoding. */
  ignoresEncoding?: () => boolean
  /** It converts its chunks, perhaps to strings, and would convert again one that was put back. */
  mapsChunks?: boolean
  /** One `resume()` may bring neither a chunk nor the end. */
  needsSecondResume?: boolean
  /** Stops what would otherwise go on after the wrapper has let go. */
  afterRelease?: () => void
}

export function departuresOf(stream: Stream): Departures {
  const entries = [undici, oldReadableStream, minipass, streamx, stdin]
  return Object.assign({}, ...entries.map((entry) => entry(stream)))
}

type Entry = Departures | undefined

/** A response body's `setEncoding()` names an encoding, but makes no decoder. */
function undici(body: Stream & { _readableState?: { decoder?: object | null } }): Entry {
  if (!('bodyUsed' in body)) return undefined
  return { ignoresEncoding: () => body._readableState?.decoder === null }
}

/** In readable-stream 2 and 3, a 'data' listener or `resume()` can start the flow at any time. */
function oldReadableStream(stream: Stream): Entry {
  return stream.readableEnded === undefined ? { flowsPastReadable: true } : undefined
}

/** When its last chunk decodes to nothing, Minipass emits 'end' only if it is resumed once more. */
function minipass(stream: Stream & { emittedEnd?: boolean }): Entry {
  return stream.emittedEnd === undefined ? undefined : { needsSecondResume: !!stream.encoding }
}

/** streamx has no modes, and records an encoding only as a `map` that makes strings. */
function streamx(
  stream: Stream & { destroying?: boolean; _readableState?: { map?: unknown } },
): Entry {
  return stream.destroying === undefined ? undefined : { mapsChunks: !!stream._readableState?.map }
}

interface Stdin extends Stream {
  fd?: number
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
