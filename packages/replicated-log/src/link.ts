import type { Channel } from './channels/channel.js'
import { onAbort } from './on-abort.js'
import { TimeLimit } from './time-limit.js'
import { Notifier, pause, within } from './waiting.js'

type Work<T> = (signal: AbortSignal) => Promise<T>

/** The bounds, in ms, on the part of a request's limit that comes from the lease. */
const SHORTEST_LIMIT = 500
const LONGEST_LIMIT_FROM_LEASE = 2000
const ROUND_TRIPS_PER_REQUEST = 4
/** TCP, TLS, a handshake and a login each take about as long as a request. */
const REQUESTS_PER_CONNECTION = 3
/** The least limit on connecting, in ms, while nothing is known of the link. */
const FIRST_CONNECTION_LIMIT = 4000
/** A read may open a connection of its own, and may take several requests. */
const ROUND_TRIPS_PER_READ = 12
/** So that a member finds out soon when a server that was silent for long is back. */
const LONGEST_WAIT_FOR_ENGINE = 30_000
/** A limit doubles only at every second timeout, which leaves time to try another server. */
const TIMEOUTS_PER_DOUBLING = 2
/** The weight of the latest heartbeat when the round trip is falling. */
const SMOOTHING = 0.25

/** Measures the round trip to the engine, and gives each request a time limit that follows it. */
export class Link {
  /** How long a heartbeat takes, in ms. It rises at once, and falls gradually. */
  roundTrip = 0
  readonly #channel: Pick<Channel, 'connect'>
  readonly #lease: number
  readonly #recovered = new Notifier()
  #state: 'up' | 'down' = 'up'

  readonly #connections = new TimeLimit(() =>
    Math.max(
      REQUESTS_PER_CONNECTION * this.#requestLimit,
      this.roundTrip === 0 ? FIRST_CONNECTION_LIMIT : 2 * this.#slowestConnection,
    ),
  )
  readonly #beats = new TimeLimit(
    () => Math.max(this.#requestLimit, this.#lease / 4),
    TIMEOUTS_PER_DOUBLING,
  )
  readonly #appends = new TimeLimit(() => this.#requestLimit, TIMEOUTS_PER_DOUBLING)
  /** How long the slowest connection took to open, in ms. */
  #slowestConnection = 0

  constructor(channel: Pick<Channel, 'connect'>, lease: number) {
    this.#channel = channel
    this.#lease = lease
  }

  /** The least time, in ms, to allow a new read for its first record. */
  get readLimit(): number {
    const requests = Math.max(this.#requestLimit, ROUND_TRIPS_PER_READ * this.roundTrip)
    return requests + 2 * this.#slowestConnection
  }

  /** Resolves once the channel has a connection. This has its own limit, apart from any request's. */
  async connect(signal: AbortSignal): Promise<void> {
    const connect = this.#channel.connect?.bind(this.#channel)
    if (!connect) return
    const start = performance.now()
    const limit = this.#connections.ms
    await this.#connections.run(signal, connect, Math.max(LONGEST_WAIT_FOR_ENGINE, this.#lease))
    const duration = Math.min(performance.now() - start, limit)
    this.#slowestConnection = Math.max(this.#slowestConnection, duration)
  }

  /** Connects, and then gives `request` the limit `ms` besides the time for a read. */
  async transfer<T>(ms: number, signal: AbortSignal, request: Work<T>): Promise<T> {
    await this.connect(signal)
    return within(Math.ceil(ms + this.readLimit), signal, request)
  }

  async append(signal: AbortSignal, request: Work<void>): Promise<void> {
    await this.connect(signal)
    await this.#appends.run(signal, request)
  }

  async beat<T>(signal: AbortSignal, request: Work<T>): Promise<T> {
    try {
      await this.connect(signal)
      const start = performance.now()
      const limit = this.#beats.ms
      const most = Math.max(LONGEST_WAIT_FOR_ENGINE, this.#lease)
      const result = await this.#beats.run(signal, request, most)
      const sample = Math.min(performance.now() - start, limit)
      this.roundTrip = Math.max(sample, this.roundTrip + SMOOTHING * (sample - this.roundTrip))
      if (this.#state === 'down') this.#recovered.notify()
      this.#state = 'up'
      return result
    } catch (error) {
      this.#state = 'down'
      throw error
    }
  }

  /** Pauses before another try. The pause ends early if heartbeats show that the engine is back. */
  async pauseBeforeRetry(ms: number, signal: AbortSignal): Promise<void> {
    const ended = new AbortController()
    const end = (): void => ended.abort()
    this.#recovered.wait(ended.signal).then(end, end)
    if (signal.aborted) end()
    const stopListening = onAbort(signal, end)
    await pause(ms, ended.signal)
    stopListening()
    end()
  }

  get #requestLimit(): number {
    return Math.max(
      SHORTEST_LIMIT,
      Math.min(this.#lease / 4, LONGEST_LIMIT_FROM_LEASE),
      ROUND_TRIPS_PER_REQUEST * this.roundTrip,
    )
  }
}
