/// <reference types="node" preserve="true" />
// The target of `pino.transport()`. pino loads it in a worker thread.
import { Writable } from 'node:stream'
import { StringDecoder } from 'node:string_decoder'
import { nextTick } from './compat/scheduling.js'
import {
  ADDED_BY_PINO,
  beforeLinesCountAsRead,
  emitOnTransport,
  IN_TRANSPORT,
} from './compat/thread-stream.js'
import { type CodedError, printNow } from './errors.js'
import { printWarningsAtOnce } from './hints.js'
import type { Callback } from './job.js'
import type { RotatingStreamOptions } from './rotating/options.js'
import { RotatingStream, skipCompression } from './rotating/rotating-stream.js'

/** How many ms a transport that is ending waits for gzip. */
const COMPRESSION_AT_EXIT = 1000

/** The options of `RotatingStream` that can be sent to a thread. `retry` and `sync` default to `true`. */
export interface TransportOptions extends Omit<RotatingStreamOptions, 'fs' | 'signal'> {
  /** The current file. */
  path: string
}

/**
 * Takes text in pieces of any size, and gives the file one write for each line, since rotation
 * divides only between writes. It never asks for a wait: the logging thread would block at exit,
 * and then throw. The file's `maxBufferedBytes` bounds what is held instead.
 */
class LineWriter extends Writable {
  readonly #file: RotatingStream
  readonly #decoder = new StringDecoder()
  /** Set if lines may be held from one piece to the next, since we learn when they are due. */
  readonly #stopWatching = beforeLinesCountAsRead(() => this.#writeHeld())
  #unfinishedLine = ''
  #holds = false

  constructor(file: RotatingStream) {
    super({ decodeStrings: false, highWaterMark: Number.MAX_SAFE_INTEGER })
    this.#file = file
    file.on('warning', (warning) => {
      print(file.path, warning)
      emitOnTransport('warning', plainFields(warning))
    })
    file.on('error', (error) => {
      print(file.path, error)
      if (this.writableEnded) return
      // Among several targets pino has no 'error' listener. An error here would end the thread with
      // all its targets, and hold up the process's exit for 10 s.
      if (IN_TRANSPORT && this.listenerCount('error') === 0) emitOnTransport('error', error)
      else this.destroy(error)
    })
  }

  override _write(piece: string | Buffer, _encoding: string, callback: Callback): void {
    const text = this.#decoder.write(piece)
    let start = 0
    for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', start)) {
      this.#hold()
      // A full batch is written now, so that one large piece cannot pass `maxBufferedBytes`.
      if (!this.#file.write(this.#unfinishedLine + text.slice(start, end + 1))) this.#writeHeld()
      this.#unfinishedLine = ''
      start = end + 1
    }
    this.#unfinishedLine += text.slice(start)
    if (!this.#stopWatching) this.#writeHeld()
    callback(null)
  }

  /** pino calls this for `logger.flush()`. */
  flush(): Promise<void> {
    this.#writeHeld()
    return this.#file.flush()
  }

  override _final(callback: Callback): void {
    const rest = this.#unfinishedLine + this.#decoder.end()
    if (rest !== '') this.#file.write(rest)
    this.#endFile((error) => callback(this.listenerCount('error') > 0 ? error : null))
  }

  override _destroy(error: Error | null, callback: Callback): void {
    this.#endFile(() => callback(error))
  }

  /** Lets the lines that follow share a batch, until the next tick at the latest. */
  #hold(): void {
    if (this.#holds) return
    this.#holds = true
    this.#file.cork()
    nextTick(this.#writeHeld)
  }

  readonly #writeHeld = (): void => {
    if (!this.#holds) return
    this.#holds = false
    this.#file.uncork()
  }

  #endFile(callback: Callback): void {
    this.#writeHeld()
    this.#stopWatching?.()
    // The logging thread is blocked meanwhile, and the next start can do what is left.
    if (IN_TRANSPORT) setTimeout(skipCompression, COMPRESSION_AT_EXIT, this.#file).unref()
    this.#file.end(callback)
  }
}

function print(path: string, { code, message }: CodedError): void {
  const prefix = code && !message.startsWith(code) ? `${code}: ` : ''
  printNow(`Logging to ${path}: ${prefix}${message}`)
}

/** An `Error` that is sent to another thread loses its code and its other fields. */
function plainFields(error: CodedError): object {
  const fields = Object.entries(error).filter(([, value]) => Object(value) !== value)
  return { ...Object.fromEntries(fields), message: error.message }
}

/** pino calls this with the `options` of the target `'@millrace/append-stream/pino'`. */
function createTransport(options: TransportOptions): Writable {
  const given = Object.entries(options ?? {}).filter(([name]) => !ADDED_BY_PINO.includes(name))
  const { path, retry = true, sync = true, ...rest } = Object.fromEntries(given) as TransportOptions
  if (path === undefined) {
    throw new TypeError('The transport needs options.path, in place of file or destination')
  }
  if (IN_TRANSPORT) printWarningsAtOnce()
  // pino takes a line for written once this thread has read it: `logger.fatal()` waits for no more,
  // nor does `logger.flush()` with several targets. With `sync`, the line is then in the file.
  return new LineWriter(new RotatingStream(path, { ...rest, retry, sync }))
}

// `require()` gives the function itself, so the other ways to import it are its properties.
Object.assign(createTransport, { createTransport, default: createTransport })

export { createTransport, createTransport as 'module.exports' }
export default createTransport
