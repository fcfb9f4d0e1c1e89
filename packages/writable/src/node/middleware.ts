import type { Message } from './message.js'
import type { Callback, Stream } from './stream.js'

const EMPTY = new Uint8Array(0)

interface Compressor extends Stream {
  bytesWritten?: number
  readableLength: number
  flush(callback?: Callback): void
}

/**
 * What stands between a response's `write` and its socket, when middleware such as compression has
 * replaced that method with one that takes no callback.
 */
export class Middleware {
  readonly #response: Message
  readonly #nodeWrite: Stream['write']
  /** It is `undefined` until the headers have decided whether there is a compressor. */
  #compressor: Compressor | null | undefined
  #emittedBytes = 0
  /** Flushes that wait until `#emittedBytes` has reached `bytes`. */
  readonly #waiting: { bytes: number; done(): void }[] = []

  /** Gives nothing if `write` is Node's own, or if there is no such method beneath it. */
  static around(response: Message): Middleware | undefined {
    for (let base = response; base; base = Object.getPrototypeOf(base)) {
      const isNodeWrite =
        Object.hasOwn(base, 'write') && base !== response && base.write.length >= 3
      if (!isNodeWrite) continue
      return base.write === response.write ? undefined : new Middleware(response, base.write)
    }
    return undefined
  }

  private constructor(response: Message, nodeWrite: Stream['write']) {
    this.#response = response
    this.#nodeWrite = nodeWrite
  }

  /** The stream that writes really go to. It is the one that is given the 'drain' listeners. */
  get compressor(): Compressor | undefined {
    if (this.#compressor === undefined && this.#response.headersSent) {
      const probe = (): void => {}
      const target = this.#response.on('drain', probe) as Stream as Partial<Compressor> | undefined
      target?.removeListener?.('drain', probe)
      const found = target !== (this.#response as Stream) && typeof target?.flush === 'function'
      this.#compressor = found ? (target as Compressor) : null
    }
    return this.#compressor ?? undefined
  }

  /** Pushes out what the compressor holds, and calls `done` once all has reached the kernel. */
  flush(done: Callback): void {
    const response = this.#response
    // A write behind the others shows when they are gone. After `end()`, 'finish' does.
    const flushSocket = (): void => {
      if (!response.writableEnded) this.#nodeWrite.call(response, EMPTY, done)
    }
    const { compressor } = this
    if (!response.headersSent) {
      done() // nothing has been passed on, and a write would send the headers too soon
    } else if (compressor) {
      compressor.flush(() => this.#afterOutput(compressor, flushSocket))
    } else {
      response.flush?.()
      flushSocket()
    }
  }

  /** Compressed bytes stay in the compressor for as long as the socket pushes back. */
  #afterOutput(compressor: Compressor, done: () => void): void {
    if (compressor.readableLength === 0) {
      done()
      return
    }
    if (this.#waiting.length === 0) compressor.on('data', this.#onOutput)
    this.#waiting.push({ bytes: this.#emittedBytes + compressor.readableLength, done })
  }

  readonly #onOutput = (chunk: Uint8Array): void => {
    this.#emittedBytes += chunk.length
    while (this.#waiting[0] && this.#waiting[0].bytes <= this.#emittedBytes) {
      this.#waiting.shift()?.done()
    }
    if (this.#waiting.length === 0) this.#compressor?.removeListener('data', this.#onOutput)
  }
}
