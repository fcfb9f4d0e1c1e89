// Each kind of stream that departs from the contract in sinks/sink.ts, and what is done about it.
// A kind is known by the shape of its streams. A plain socket in Node.js needs nothing from here.

import { builtin } from '../platform/runtime.js'
import type { WriteCounter } from '../write-counter.js'
import { listenFirst } from './listeners.js'
import {
  type Callback,
  isStdio,
  type NodeStream,
  queuedLength,
  replaceMethod,
} from './node-stream.js'

/** A kind of stream, and how it departs. Whatever is left out, it does as expected. */
interface Library {
  matches(stream: NodeStream): boolean
  /** It takes any value as a chunk, and does not say so. */
  objectMode?: true
  /** Its writes must not be held back to be batched. */
  neverCork?: true
  /** Its `write` never calls back, and `watch` counts the writes that complete. */
  completedByWatch?: true
  /** It reports a lost write as a success, and `isClosed` is true only a turn later. */
  closesLate?: true
  /** It calls itself destroyed while it is still closing, so only its events give the outcome. */
  destroyedWhileClosing?: true
  /** Whether the connection beneath it has closed, cleanly or not. It raises no event for that. */
  isClosed?(stream: NodeStream): boolean
  /** Whether that connection was cut, so that even writes that the stream accepts are lost. */
  isCut?(stream: NodeStream): boolean
  /** Writes in place of the stream. Returns what is left for the stream, or `null` if nothing is. */
  write?(stream: NodeStream, chunk: string | Uint8Array, encoding?: BufferEncoding): unknown
  /** Its only way to say that its writes are done. */
  flush?(stream: NodeStream, done: Callback): void
  /** Applied when the stream is wrapped. */
  watch?: Workaround
  /** Applied just before the wrapper ends the stream. */
  beforeEnd?: Workaround
}

/** Tells the parts of the sink what the stream itself does not. Returns the function that undoes it. */
type Workaround = (
  stream: NodeStream,
  sink: {
    writes: WriteCounter
    ending: { beginLastStep(): () => void; onFinish(): void }
    fail(reason: unknown): void
  },
) => () => void

/** The entries that apply to one stream, taken together. */
export interface Departures extends Omit<Library, 'matches' | 'watch' | 'beforeEnd'> {
  watch: Workaround[]
  beforeEnd: Workaround[]
}

export function departuresOf(stream: NodeStream): Departures {
  const matching = LIBRARIES.filter((library) => library.matches(stream))
  return Object.assign({}, ...matching, {
    watch: matching.flatMap((library) => library.watch ?? []),
    beforeEnd: matching.flatMap((library) => library.beforeEnd ?? []),
  })
}

/** Other code and child processes write to stdout and stderr too, so a cork would change the order. */
const stdio: Library = { matches: isStdio, neverCork: true }

/** Where stdout or stderr is a file, Node.js takes a short write for a whole one. */
const stdioFile: Library = {
  matches: (stream) => stream.constructor?.name === 'SyncWriteStream' && isStdio(stream),
  write(stream, chunk, encoding = stream._writableState?.defaultEncoding) {
    const fs = builtin<{ writeSync(fd: number, bytes: Uint8Array): number }>('node:fs')
    const heldOrIntercepted = stream.writableCorked || Object.hasOwn(stream, 'write')
    if (!fs || heldOrIntercepted) return chunk
    let rest = typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk
    try {
      while (rest.length > 0) rest = rest.subarray(fs.writeSync(stream.fd as number, rest))
      return null
    } catch {
      return rest // the stream fails on it in the same way, and tells its own listeners
    }
  },
}

/**
 * zlib, and the transforms of readable-stream 2 and 3, emit 'finish' before their `_flush` is done.
 * That step makes the last block of a gzip, and is where gunzip finds that its input was cut.
 */
const zlib: Library = {
  matches: (stream) => typeof stream._flush === 'function',
  watch: (stream, { ending, fail }) =>
    listenFirst(stream, 'prefinish', () => {
      const { _flush: flush, push } = stream
      // Output that has already ended, like gunzip's before padding, has nothing left to wait for.
      if (!flush || stream._readableState?.ended) return
      const restoreFlush = replaceMethod(stream, '_flush', (callback) => {
        const succeed = ending.beginLastStep()
        // Little output is left, so it is buffered. The outcome then does not depend on a reader.
        const restorePush = replaceMethod(stream, 'push', (chunk, encoding) => {
          push?.call(stream, chunk, encoding)
          return true
        })
        flush.call(stream, (error, data) => {
          restorePush()
          const interrupted = stream.destroyed
          callback(error, data)
          if (error || interrupted) fail(error)
          else succeed()
        })
      })
      void Promise.resolve().then(restoreFlush)
    }),
}

/**
 * The `_writev` of `Writable.fromWeb` crashes Node.js 20 and 22 when the reader cancels. It saves no
 * work, so it is switched off while writes of ours are in the stream. Such a stream has nothing
 * special but these four methods, and another stream with all four loses only its batching.
 */
const fromWeb: Library = {
  matches: (stream) => hasOwnMethods(stream, ['_write', '_writev', '_final', '_destroy']),
  neverCork: true,
  watch(stream, { writes }) {
    const restore = replaceMethod(stream, '_writev', null)
    return () => writes.after(writes.issued, restore)
  },
}

/**
 * The duplex of ws neither destroys itself nor emits 'close' when its connection goes, so the end
 * of its readable side is the only sign. Any other duplex may be half open, and go on writing.
 */
const ws: Library = {
  matches(stream) {
    const state = stream._writableState
    if (state?.autoDestroy !== false || state.emitClose !== false) return false
    if (!hasOwnMethods(stream, ['_read', '_write', '_final', '_destroy'])) return false
    // ws adds the methods, and these two listeners, afterwards. A constructor would add `_read` first.
    const keys = Object.keys(stream)
    const addedLater = keys.indexOf('_read') > keys.indexOf('_destroy')
    return addedLater && stream.listenerCount('end') > 0 && stream.listenerCount('error') > 0
  },
  isClosed: (stream) => !!stream._readableState?.ended,
  closesLate: true,
}

interface SshChannel {
  incoming?: { state?: string }
  outgoing?: { state?: string }
  sftp?: SshChannel
  _channel?: SshChannel
}

function channelOf(stream: NodeStream): SshChannel {
  const own = stream as SshChannel
  return own.sftp ?? own._channel ?? own
}

/** An ssh2 channel, its stderr, or a file of an SFTP session stays silent when the connection goes. */
const ssh2: Library = {
  matches: (stream) => typeof channelOf(stream).incoming?.state === 'string',
  isClosed: (stream) => channelOf(stream).incoming?.state === 'closed',
  isCut(stream) {
    // A clean close is agreed by both sides, and leaves both directions closed.
    const { incoming, outgoing } = channelOf(stream)
    return incoming?.state === 'closed' && outgoing?.state !== 'closed'
  },
}

/**
 * An SFTP file destroys itself in its `_final`, as older file streams do, and so emits no 'finish'.
 * A duplex is left out, since its `_final` may report success when someone else has destroyed it.
 */
const sftp: Library = {
  matches: (stream) => typeof stream._final === 'function' && !stream._readableState,
  beforeEnd(stream, { ending, fail }) {
    const final = stream._final
    return replaceMethod(stream, '_final', (callback) =>
      final?.call(stream, (error) => {
        if (stream.destroyed && error) fail(error)
        else if (stream.destroyed) ending.onFinish()
        callback(error)
      }),
    )
  },
}

interface Port {
  hasRef(): boolean
  ref(): void
  unref(): void
}

function portOf(stream: NodeStream): Port | undefined {
  const key = Object.getOwnPropertySymbols(stream).find((each) => each.description === 'kPort')
  return key && Reflect.get(stream, key)
}

/** The stdin of a worker thread stays silent when the worker exits. */
const workerStdin: Library = {
  matches: (stream) => typeof portOf(stream)?.hasRef === 'function',
  isClosed(stream) {
    // A port has no flag for "closed", but a closed one can no longer be referenced.
    const port = portOf(stream) as Port
    if (port.hasRef()) return false
    port.ref()
    const closed = !port.hasRef()
    port.unref()
    return closed
  },
}

/**
 * The `write` of streamx, and so of tar-stream, only adds any value to a queue. Its length leaves
 * out the write that is under way, so the stream's own handler of completed writes is watched.
 */
const streamx: Library = {
  matches: ({ _writableState: state }) =>
    typeof state?.queue?.length === 'number' && typeof state.afterWrite === 'function',
  objectMode: true,
  completedByWatch: true,
  watch(stream, { writes }) {
    const state = stream._writableState as { afterWrite: Callback; queue: { length: number } }
    const { afterWrite } = state
    return replaceMethod(state, 'afterWrite', (error) => {
      if (!error) writes.completeUpTo(writes.issued - state.queue.length)
      afterWrite(error)
    })
  },
}

/** sonic-boom has no write callback and no length, but it has a `flush(callback)`. */
const sonicBoom: Library = {
  matches: (stream) =>
    stream.write.length === 1 && stream.flush?.length === 1 && queuedLength(stream) === undefined,
  flush: (stream, done) => stream.flush?.(done),
  destroyedWhileClosing: true,
}

const LIBRARIES = [stdio, stdioFile, zlib, fromWeb, ws, ssh2, sftp, workerStdin, streamx, sonicBoom]

function hasOwnMethods(stream: NodeStream, names: string[]): boolean {
  return names.every((name) => Object.hasOwn(stream, name))
}
