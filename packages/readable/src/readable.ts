import { closedError, stalledError, toError, tooLongError } from './errors.js'
import { Lookahead } from './lookahead.js'
import {
  checkOptions,
  DEFAULT_MAX_BYTES,
  listenForAbort,
  type ReadableOptions,
  type ReadUntilOptions,
} from './options.js'
import { ANY_CHUNK, Requests, type Want, wantSize, wantUntil } from './requests.js'
import { type ReadableStreamLike, Source } from './source.js'

/** A stream that always has data would keep awaited reads in the microtask queue for ever. */
const PULLS_PER_TURN = 512

const WAIT = Symbol('wait')

/** `draining`: nothing more will arrive, but what has arrived is still to be read. */
type State = 'open' | 'draining' | 'done'

/** Wraps a readable stream so that reads can be awaited. An error is an end, kept in `error`. */
export class Readable<Chunk = Buffer> {
  readonly #source: Source
  readonly #ahead = new Lookahead()
  readonly #requests = new Requests()
  readonly #stallTimeout: number
  #unlisten: (() => void) | undefined
  #stallTimer: NodeJS.Timeout | undefined
  #state: State = 'open'
  #error: Error | null = null
  #pulls = 0
  #serving = false

  constructor(stream: ReadableStreamLike, options: ReadableOptions = {}) {
    checkOptions(options)
    const { signal, stallTimeout = Infinity } = options
    this.#source = new Source(stream)
    this.#stallTimeout = stallTimeout
    if (signal?.aborted) this.#stop(signal.reason)
    else if (this.#source.over) this.#noteEnd()
    else this.#listen(signal)
  }

  /** Whether every read from now on gives `null`. */
  get destroyed(): boolean {
    if (this.#state !== 'draining') return this.#state === 'done'
    return this.#ahead.length + this.#source.buffered === 0
  }

  /** Why reading stopped short, or `null` if it has not. */
  get error(): Error | null {
    return this.#error
  }

  /** The next chunk; or exactly `size` bytes, fewer only at the end. `null` after that. */
  read(size?: number | null): Promise<Chunk | null> {
    if (size === undefined || size === null) return this.#request(ANY_CHUNK)
    // Bytes already in hand need no request, and no call into the stream.
    if (Number.isInteger(size) && size > 0 && size <= this.#ahead.length && this.#ready()) {
      return Promise.resolve(this.#ahead.take(size) as Chunk)
    }
    try {
      return this.#request(wantSize(size))
    } catch (error) {
      return Promise.reject(error)
    }
  }

  /** Up to and including `delimiter`; at the end, what is left without one. `null` after that. */
  readUntil(delimiter: string | Uint8Array, options?: ReadUntilOptions): Promise<Chunk | null> {
    try {
      return this.#request(wantUntil(delimiter, options?.maxBytes ?? DEFAULT_MAX_BYTES))
    } catch (error) {
      return Promise.reject(error)
    }
  }

  /** Leaving the loop leaves both this and the stream as they are. */
  async *[Symbol.asyncIterator](): AsyncGenerator<Chunk, void, undefined> {
    for (let chunk = await this.read(); chunk !== null; chunk = await this.read()) yield chunk
  }

  /** Lets go of the stream and hands back what is unread. Whoever waits gets `null`. */
  destroy(): void {
    if (this.#state === 'open' && this.#source.over) this.#noteEnd()
    this.#release()
  }

  [Symbol.dispose](): void {
    this.destroy()
  }

  #listen(signal: AbortSignal | undefined): void {
    const unlisten = this.#source.listen({
      readable: () => this.#serve(),
      over: (error) => {
        this.#noteEnd(error)
        this.#serve()
      },
    })
    const onAbort = (): void => this.#stop(signal?.reason)
    if (signal) listenForAbort(signal, onAbort)
    this.#unlisten = () => {
      unlisten()
      signal?.removeEventListener('abort', onAbort)
    }
  }

  #ready(): boolean {
    return this.#requests.first === undefined && this.#ahead.isText === this.#source.isText
  }

  #request(want: Want): Promise<Chunk | null> {
    const promise = this.#requests.add(want) as Promise<Chunk | null>
    this.#serve()
    return promise
  }

  /** Answers the waiting reads in order, as far as the data goes. */
  #serve(): void {
    if (this.#serving) return // reading from a stream can make it emit
    this.#serving = true
    for (let request = this.#requests.first; request; request = this.#requests.first) {
      try {
        const answer = this.#state === 'done' ? null : this.#answer(request.want)
        if (answer === WAIT) break
        request.resolve(answer)
      } catch (error) {
        request.reject(error)
      }
      this.#requests.removeFirst()
    }
    const unread = this.#state === 'done' ? this.#ahead.length : 0
    if (unread > 0) this.#source.giveBack(this.#ahead.take(unread))
    this.#serving = false
    this.#watchForStall()
  }

  #answer(want: Want): unknown {
    const ahead = this.#ahead
    const source = this.#source
    if (source.objectMode && want.kind !== 'chunk') {
      throw new TypeError('A stream in object mode has no bytes to count; call read() alone')
    }
    if (ahead.length > 0 && ahead.isText !== source.isText) {
      throw new TypeError('Call destroy() before setEncoding(), then wrap the stream again')
    }
    if (want.kind === 'size' && want.size === 0) return source.isText ? '' : Buffer.alloc(0)
    if (want.kind === 'chunk' && ahead.length > 0 && source.buffered > 0) {
      ahead.append(source.next() as Buffer | string) // the chunk's last byte stayed in the stream
    }

    for (;;) {
      const size = this.#measure(want)
      if (this.#state === 'done') return null
      if (size > 0) return ahead.take(size)
      if (this.#mustYield()) return WAIT

      const wanted = want.kind === 'size' ? want.size - ahead.length : 1
      const data = want.kind === 'chunk' ? source.next() : source.some(wanted)
      if (data === null) break
      this.#stallTimer?.refresh()
      if (want.kind === 'chunk') return data
      ahead.append(data as Buffer | string)
    }

    if (this.#state === 'open' && !source.over) return WAIT
    this.#noteEnd()
    if (ahead.length > 0) return ahead.take(ahead.length)
    this.#state = 'done'
    return null
  }

  /** How much of the lookahead answers `want`; 0 if it does not. */
  #measure(want: Want): number {
    const held = this.#ahead.length
    if (want.kind === 'chunk' || held === 0) return held
    if (want.kind === 'size') return held >= want.size ? want.size : 0
    const end = this.#ahead.find(want.delimiter, want.searched)
    want.searched = held
    if ((end === -1 ? held : end) <= want.maxBytes) return Math.max(end, 0)
    this.#stop(tooLongError(want.maxBytes))
    return 0
  }

  #mustYield(): boolean {
    if (++this.#pulls === PULLS_PER_TURN) {
      setImmediate(() => {
        this.#pulls = 0
        this.#serve()
      })
    }
    return this.#pulls >= PULLS_PER_TURN
  }

  #watchForStall(): void {
    const timeout = this.#stallTimeout
    if (timeout === Infinity) return
    if (this.#requests.first && this.#pulls < PULLS_PER_TURN) {
      this.#stallTimer ??= setTimeout(() => this.#stop(stalledError(timeout)), timeout)
    } else {
      clearTimeout(this.#stallTimer)
      this.#stallTimer = undefined
    }
  }

  #noteEnd(reason?: unknown): void {
    if (this.#state !== 'open') return
    const cause = reason ?? this.#source.cause ?? (this.#source.whole ? null : closedError())
    this.#error = cause === null ? null : toError(cause)
    this.#state = 'draining'
    this.#source.guard()
    this.#unlisten?.()
  }

  /** The caller did not ask for the stream back, so it stays guarded against a crash. */
  #stop(reason: unknown): void {
    this.#error ??= toError(reason)
    this.#source.guard()
    this.#release()
  }

  #release(): void {
    this.#state = 'done'
    this.#unlisten?.()
    this.#unlisten = undefined
    this.#serve()
  }
}
