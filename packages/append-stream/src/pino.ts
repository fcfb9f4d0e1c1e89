/// <reference types="node" preserve="true" />
// The target of `pino.transport()`. pino loads it in a worker thread.
import { writeSync } from 'node:fs'
import { Writable } from 'node:stream'
import { StringDecoder } from 'node:string_decoder'
import { ADDED_BY_PINO, emitOnTransport, IN_TRANSPORT } from './compat/thread-stream.js'
import type { CodedError } from './errors.js'
import type { Callback } from './job.js'
import type { RotatingStreamOptions } from './rotating/options.js'
import { RotatingStream } from './rotating/rotating-stream.js'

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
  #unfinishedLine = ''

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
    this.#file.cork()
    for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', start)) {
      const hasRoom = this.#file.write(this.#unfinishedLine + text.slice(start, end + 1))
      this.#unfinishedLine = ''
      start = end + 1
      if (hasRoom) continue
      // The batch is written now, so that one large piece cannot pass `maxBufferedBytes`.
      this.#file.uncork()
      this.#file.cork()
    }
    this.#file.uncork()
    this.#unfinishedLine += text.slice(start)
    callback(null)
  }

  /** pino calls this for `logger.flush()`. */
  flush(): Promise<void> {
    return this.#file.flush()
  }

  override _final(callback: Callback): void {
    const rest = this.#unfinishedLine + this.#decoder.end()
    if (rest !== '') this.#file.write(rest)
    this.#file.end((error) => callback(this.listenerCount('error') > 0 ? error : null))
  }

  override _destroy(error: Error | null, callback: Callback): void {
    this.#file.end(() => callback(error))
  }
}

/** A worker's `console` goes through the main thread, which is blocked while the process exits. */
function print(path: string, { code, message }: CodedError): void {
  const prefix = code && !message.startsWith(code) ? `${code}: ` : ''
  try {
    writeSync(2, `Logging to ${path}: ${prefix}${message}\n`)
  } catch {
    // Standard error may be closed, or on the same full disk.
  }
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
  // pino takes a line for written once this thread has read it: `logger.fatal()` waits for no more,
  // nor does `logger.flush()` with several targets. With `sync`, the line is then in the file.
  return new LineWriter(new RotatingStream(path, { ...rest, retry, sync }))
}

// `require()` gives the function itself, so the other ways to import it are its properties.
Object.assign(createTransport, { createTransport, default: createTransport })

export { createTransport, createTransport as 'module.exports' }
export default createTransport
