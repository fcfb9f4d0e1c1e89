// Quick, slow, stuck and failing sinks, and test data.
import type { EventEmitter } from 'node:events'
import { Readable, Writable, type WritableOptions } from 'node:stream'
import { setImmediate as nextTurn } from 'node:timers/promises'

export { nextTurn }

export type Sink = Writable & { chunks: unknown[] }

function sink(options: WritableOptions, handle: (done: (error?: Error) => void) => void): Sink {
  const chunks: unknown[] = []
  const write: WritableOptions['write'] = (chunk, _encoding, done) => {
    chunks.push(chunk)
    handle(done)
  }
  return Object.assign(new Writable({ ...options, write }), { chunks })
}

/** Takes every chunk at once. */
export const quickSink = (options: WritableOptions = {}): Sink => sink(options, (done) => done())

/** Takes one chunk in each turn of the event loop. */
export const slowSink = (options: WritableOptions = {}): Sink =>
  sink({ highWaterMark: 1, ...options }, (done) => setImmediate(done))

/** Fails its first write, a turn later. */
export const failingSink = (error: Error, options: WritableOptions = {}): Sink =>
  sink({ highWaterMark: 1, ...options }, (done) => setImmediate(done, error))

/** Finishes a write only when `step` is called. */
export function stuckSink(options: WritableOptions = {}): Sink & { step(error?: Error): void } {
  let pending: (error?: Error) => void
  const stream = sink({ highWaterMark: 1, ...options }, (done) => {
    pending = done
  })
  return Object.assign(stream, { step: (error?: Error) => pending(error) })
}

export async function collect<T>(source: AsyncIterable<T>): Promise<T[]> {
  const items: T[] = []
  for await (const item of source) items.push(item)
  return items
}

export async function readAll(source: AsyncIterable<Uint8Array>): Promise<Buffer> {
  // The streams of readable-stream 2 are not iterable.
  const chunks = Symbol.asyncIterator in source ? source : new Readable().wrap(source)
  return Buffer.concat(await collect(chunks))
}

/** Unlike `events.once`, this does not listen for 'error', and so hides no crash. */
export function closed(stream: EventEmitter): Promise<void> {
  return new Promise((resolve) => stream.once('close', resolve))
}

/** Whether `promise` is still unsettled after the event loop has had a few turns. */
export async function isPending(promise: Promise<unknown>): Promise<boolean> {
  let pending = true
  const settle = (): void => {
    pending = false
  }
  promise.then(settle, settle)
  for (let turn = 0; turn < 5; turn++) await nextTurn()
  return pending
}

/** Keeps the thread busy, as a slow handler would. */
export function block(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds)
}

/** Bytes with no short period, so that a piece that is moved or repeated shows. */
export function patternBytes(length: number, seed = 1): Buffer {
  const bytes = Buffer.allocUnsafe(length)
  let state = seed
  for (let i = 0; i < length; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) | 0
    bytes[i] = state >>> 24
  }
  return bytes
}

/** Cuts `bytes` into pieces of the given sizes, going round them as often as it takes. */
export function cut(bytes: Buffer, sizes: number[]): Buffer[] {
  const pieces: Buffer[] = []
  for (let at = 0; at < bytes.length; ) {
    const size = sizes[pieces.length % sizes.length] as number
    pieces.push(bytes.subarray(at, at + size))
    at += size
  }
  return pieces
}
