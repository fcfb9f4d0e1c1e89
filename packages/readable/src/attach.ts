// What wrapping does to an object that we do not own, and how each change is undone: listeners,
// a watched method, chunks that were taken, and the stream's flow.
import { ChunkQueue } from './buffer.js'
import { toError } from './errors.js'
import { nextTurn } from './platform.js'

type Listener = (value: never) => void

export interface Emitter {
  on(event: string, listener: Listener): unknown
  prependListener(event: string, listener: Listener): unknown
  removeListener(event: string, listener: Listener): unknown
  listeners(event: string): unknown[]
  listenerCount(event: string): number
}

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
}

/** A stream of Node.js or of readable-stream. */
export interface NodeStream extends Stream {
  read(size?: number): unknown
  isPaused?(): boolean
  /** No public property says that the end has arrived behind bytes still unread. */
  _readableState: {
    objectMode: boolean
    encoding: string | null
    length: number
    buffer?: unknown[]
    highWaterMark: number
    flowing: boolean | null
    readableListening: boolean
    reading: boolean
    ended: boolean
    endEmitted: boolean
  }
  // Sockets and terminals
  connecting?: boolean
  _handle?: { reading?: boolean; readStop?(): void } | null
}

/**
 * Middleware may replace `on` on a stream with a function that wraps, delays or drops listeners.
 * Ours go through the methods of the stream's class, so that they are called and can be removed.
 */
function methodsOf(stream: Stream): Emitter {
  const inherited = Object.getPrototypeOf(stream)
  const isReplaced = Object.hasOwn(stream, 'on') && inherited?.on && inherited.resume
  return isReplaced ? inherited : stream
}

export function addListener(stream: Stream, event: string, listener: Listener): void {
  methodsOf(stream).on.call(stream, event, listener)
}

export function removeListener(stream: Stream, event: string, listener: Listener): void {
  let methods = methodsOf(stream)
  // A tick after a stream loses a 'readable' listener, it resets its flow, over whatever the program
  // has set since. The plain emitter beneath it does not, and `restoreFlow` sets the flow at once.
  while (event === 'readable' && Object.getPrototypeOf(methods)?.removeListener) {
    methods = Object.getPrototypeOf(methods)
  }
  methods.removeListener.call(stream, event, listener)
}

export function ignore(): void {}

export function ignoreErrors(stream: Emitter): void {
  if (!stream.listeners('error').includes(ignore)) stream.prependListener('error', ignore)
}

/** Some streams must be given an `Error` or nothing. */
export function destroy(stream: Stream, reason: unknown): void {
  stream.destroy?.(reason === undefined ? undefined : toError(reason))
}

/** How a stream was being read before it was wrapped. */
export interface Flow {
  readonly mode: 'unset' | 'paused' | 'flowing'
  /** A socket or a terminal holds the process only while it reads from the system. */
  readonly wasIdle: boolean
}

export function saveFlow(stream: NodeStream): Flow {
  const { flowing, readableListening } = stream._readableState
  const mode = flowing ? 'flowing' : flowing === false && !readableListening ? 'paused' : 'unset'
  const willRead = stream.connecting && mode !== 'paused'
  return { mode, wasIdle: !!stream._handle?.readStop && !stream._handle.reading && !willRead }
}

/** Leaves the stream as it would be had only the program's own calls and listeners acted on it. */
export function restoreFlow(stream: NodeStream, { mode, wasIdle }: Flow): void {
  if (stream.listenerCount('readable') > 0) return // that listener now decides
  const state = stream._readableState
  state.readableListening = false
  state.flowing = null
  const hasListeners = stream.listenerCount('data') > 0
  // With `flowing` unset, `isPaused()` says whether the program's latest call was `pause()`.
  if (stream.isPaused?.() || (mode === 'paused' && !hasListeners)) state.flowing = false
  else if (mode === 'flowing' || hasListeners) stream.resume()
  if (wasIdle && !state.flowing) stopReading(stream)
}

/** Stops reading from the system, as Node.js does for a paused stdin. No public method does that. */
async function stopReading(stream: NodeStream): Promise<void> {
  const { _handle: handle, _readableState: state } = stream
  if (handle?.reading) {
    handle.reading = false
    handle.readStop?.()
  }
  // The stream has ticks pending that would read ahead. They do not while a read seems under way.
  state.reading = true
  await nextTurn()
  state.reading = false
  if (state.flowing || state.readableListening) stream.read(0)
}

/** Chunks that a stream could not take back. The stream's next wrapper starts with them. */
const unreturned = new WeakMap<object, ChunkQueue>()

export function takeUnreturned(stream: object): ChunkQueue {
  const queue = unreturned.get(stream) ?? new ChunkQueue()
  unreturned.delete(stream)
  return queue
}

/** Moves the chunks of `queue` to the stream or to its next wrapper. Says if the stream took all. */
export function handBack(
  stream: object,
  queue: ChunkQueue,
  unshiftChunk: (chunk: unknown) => boolean,
): boolean {
  queue.popWhile(unshiftChunk)
  if (!queue.isEmpty) unreturned.set(stream, queue)
  return queue.isEmpty
}

/** Puts a chunk back at the front of the stream, and says whether the stream took it. */
export function unshift(stream: NodeStream, chunk: unknown): boolean {
  const state = stream._readableState
  if (state.endEmitted) return false
  const { length } = state
  stream.unshift?.(chunk, state.encoding ?? undefined)
  return state.length > length // a destroyed stream drops the chunk without a word
}

interface Shared {
  listeners: Set<unknown>
  detach(): void
}

const sharedByTarget = new WeakMap<object, Map<string, Shared>>()

/**
 * Lets any number of wrappers get the event `name` of `target` through a single listener, which
 * `attach` adds. Many streams may share one connection, and Node.js warns at eleven
 * listeners. Both `attach` and this function return the function that stops listening.
 */
function shareListener<Each>(
  target: object,
  name: string,
  listener: Each,
  attach: (listeners: Set<Each>) => () => void,
): () => void {
  const byName = sharedByTarget.get(target) ?? new Map<string, Shared>()
  sharedByTarget.set(target, byName)
  if (!byName.has(name)) {
    const listeners = new Set<Each>()
    byName.set(name, { listeners, detach: attach(listeners) })
  }
  const { listeners, detach } = byName.get(name) as Shared
  listeners.add(listener)
  return () => {
    if (!listeners.delete(listener) || listeners.size > 0) return
    byName.delete(name)
    detach()
  }
}

/**
 * Listens for `event` ahead of the emitter's own listeners. Returns the function that stops
 * listening.
 */
export function watchEvent(emitter: Emitter, event: string, listener: () => void): () => void {
  return shareListener(emitter, event, listener, (listeners) => {
    const notifyAll = (): void => {
      for (const each of listeners) each()
    }
    emitter.prependListener(event, notifyAll)
    return () => emitter.removeListener(event, notifyAll)
  })
}

interface CallListener {
  before(argument: unknown): void
  after?(): void
}

/**
 * Reports calls of a method for which a stream emits no event, or only a misleading one. The method
 * is wrapped on this one object until the returned function is called. Nothing is reported if the
 * method is absent or the object is sealed.
 */
export function watchCalls(target: object, name: string, listener: CallListener): () => void {
  if (typeof Reflect.get(target, name) !== 'function') return () => {}
  return shareListener(target, `${name}()`, listener, (listeners) => {
    const method = Reflect.get(target, name)
    const own = Reflect.getOwnPropertyDescriptor(target, name)
    function watched(this: unknown, ...args: unknown[]): unknown {
      for (const each of listeners) each.before(args[0])
      const result = method.apply(this, args)
      for (const each of listeners) each.after?.()
      return result
    }
    Reflect.defineProperty(target, name, { value: watched, configurable: true, writable: true })
    return () => {
      if (Reflect.get(target, name) !== watched) return // other code has wrapped it since
      if (own) Reflect.defineProperty(target, name, own)
      else Reflect.deleteProperty(target, name)
    }
  })
}
