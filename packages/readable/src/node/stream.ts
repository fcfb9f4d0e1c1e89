import type { EventEmitter } from 'node:events'

/** The properties that some kinds of stream have and others lack. */
export interface Stream extends EventEmitter {
  pause(): unknown
  resume(): unknown
  read?(size?: number): unknown
  unshift?(chunk: unknown, encoding?: string): void
  readable?: boolean
  readableEnded?: boolean
  readableEncoding?: string | null
  readableObjectMode?: boolean
  destroyed?: boolean
  errored?: unknown
  /** A multipart parser sets this on a file whose rest it threw away at a size limit. */
  truncated?: boolean
  // Minipass
  emittedEnd?: boolean
  encoding?: string | null
  objectMode?: boolean
  // streamx
  destroying?: boolean
  _readableState?: { ended?: boolean; error?: unknown; map?: unknown }
}

/** A stream of Node.js or of readable-stream, whose buffer can be read in place. */
export interface BufferedStream extends Stream {
  read(size?: number): unknown
  // No public property says that the end has arrived behind bytes still unread.
  _readableState: {
    objectMode: boolean
    encoding: string | null
    decoder?: object | null
    length: number
    highWaterMark: number
    flowing: boolean | null
    ended: boolean
    endEmitted: boolean
  }
}
