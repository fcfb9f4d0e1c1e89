import type { Channel } from './channels/channel.js'
import { onAbort } from './on-abort.js'
import { BackOff, LONGEST_ATTEMPT } from './pauses.js'
import { RecentPeak, TimeLimit } from './time-limit.js'
import { Notifier, pause, within } from './waiting.js'

type Work<T> = (signal: AbortSignal) => Promise<T>

// All times are in ms. docs/replication.md lists the bounds that follow from them.

/** The bounds on the part of a request's limit that comes from the lease. */
const SHORTEST_LIMIT = 500
const LONGEST_LIMIT_FROM_LEASE = 2000
const ROUND_TRIPS_PER_REQUEST = 4
/** TCP, TLS, a handshake and a login each take about as long as a request. */
const REQUESTS_PER_CONNECTION = 3
/** How long connecting is taken to last while nothing is known of the link. */
const ASSUMED_CONNECTION = 2000
/** A read may open a connection of its own, and may take several requests. */
const ROUND_TRIPS_PER_READ = 12
/** The least times that a read may lag behind the heartbeats, and that a snapshot may take to load. */
const SHORTEST_STALL = 1000
const SHORTEST_LOAD = 2000
/** The time for saving a snapshot or for a trim, besides that for its bytes. */
const MAINTENANCE_LIMIT = 30_000
const SLOWEST_BYTES_PER_MS = 1000

/** The caps. A longer lease takes their place. */
const LONGEST_BEAT = 30_000
const LONGEST_RECORD_TRANSFER = 120_000
const LONGEST_LOAD = 600_000

/** A limit doubles only at every second timeout, which leaves time to try another server. */
const TIMEOUTS_PER_DOUBLING = 2
/** The weight of the latest heartbeat when the round trip is falling. */
const SMOOTHING = 0.25
/** For this long in an outage, heartbeats are tried often enough to keep the session. */
const SHORT_OUTAGE = 5000

/** The pauses of one task that is tried until it succeeds. */
export interface Retries {
  /** Gives the pause after `error`. */
  next(error?: unknown): number
  /** Waits for that pause and `extra` ms, or until heartbeats show that the engine is back. */
  pause(error: unknown, signal: AbortSignal, extra?: number): Promise<void>
  /** Call it after a success. */
  reset(): void
}

/** Owns a member's time limits and pauses, which follow what it measures of the engine. */
export class Link {
  /** How long a heartbeat takes. It rises at once, and falls gradually. */
  roundTrip = 0
  /** How long a read may give nothing while heartbeats show that there is more. */
  readonly stalls: TimeLimit
  readonly #connections: TimeLimit
  readonly #beats: TimeLimit
  readonly #appends: TimeLimit
  readonly #checks: TimeLimit
  readonly #loads: TimeLimit

  readonly #channel: Pick<Channel, 'connect'>
  readonly #lease: number
  readonly #beatPauses = new BackOff()
  readonly #recovered = new Notifier()
  #recoveries = 0
  /** Lasts from the start, or from a failed heartbeat, until a heartbeat succeeds. */
  #outage: { failedAt?: number; slowestConnection: number } | undefined = { slowestConnection: 0 }
  /** How long connecting took when the last outage ended. */
  #lastConnection = ASSUMED_CONNECTION
  /** How long a read may need for a connection of its own. */
  readonly #readConnection = new RecentPeak()

  constructor(channel: Pick<Channel, 'connect'>, lease: number) {
    this.#channel = channel
    this.#lease = lease
    const limit = (least: () => number, cap: number, timeoutsPerDoubling = 1): TimeLimit =>
      new TimeLimit({ least, most: Math.max(cap, lease), timeoutsPerDoubling })
    this.#connections = limit(
      () => Math.max(REQUESTS_PER_CONNECTION * this.#requestLimit, 2 * this.#lastConnection),
      LONGEST_ATTEMPT,
    )
    this.#beats = limit(
      () => Math.max(this.#requestLimit, lease / 4),
      LONGEST_BEAT,
      TIMEOUTS_PER_DOUBLING,
    )
    this.#appends = limit(() => this.#requestLimit, LONGEST_RECORD_TRANSFER, TIMEOUTS_PER_DOUBLING)
    this.stalls = limit(
      () => Math.max(SHORTEST_STALL, this.#openReadLimit),
      LONGEST_RECORD_TRANSFER,
    )
    this.#checks = limit(() => this.readLimit, LONGEST_RECORD_TRANSFER)
    this.#loads = limit(() => SHORTEST_LOAD + this.readLimit, LONGEST_LOAD)
  }

  /** The least time to allow a new read for its first record. */
  get readLimit(): number {
    return this.#openReadLimit + 2 * this.#readConnection.ms
  }

  /** Resolves once the channel has a connection. This has its own limit, apart from any request's. */
  async connect(signal: AbortSignal): Promise<void> {
    const connect = this.#channel.connect?.bind(this.#channel)
    if (!connect) return
    const start = performance.now()
    await this.#connections.run(signal, connect)
    // A longer wait may have been an outage. If it was not, the limits grow at their timeouts.
    const duration = Math.min(performance.now() - start, ASSUMED_CONNECTION)
    this.#readConnection.add(duration)
    const outage = this.#outage
    if (outage) outage.slowestConnection = Math.max(outage.slowestConnection, duration)
  }

  append(signal: AbortSignal, request: Work<void>): Promise<void> {
    return this.#request(this.#appends, signal, request)
  }

  /** Runs a read of one record. */
  check<T>(signal: AbortSignal, request: Work<T>): Promise<T> {
    return this.#request(this.#checks, signal, request)
  }

  /** Runs a read of a snapshot. */
  load<T>(signal: AbortSignal, request: Work<T>): Promise<T> {
    return this.#request(this.#loads, signal, request)
  }

  /** Runs a trim, or the save of a snapshot of so many `bytes`. */
  async maintain<T>(bytes: number, signal: AbortSignal, request: Work<T>): Promise<T> {
    await this.connect(signal)
    const limit = MAINTENANCE_LIMIT + bytes / SLOWEST_BYTES_PER_MS + this.readLimit
    return within(Math.ceil(limit), signal, request)
  }

  async beat<T>(signal: AbortSignal, request: Work<T>): Promise<T> {
    try {
      await this.connect(signal)
      const start = performance.now()
      const limit = this.#beats.ms
      const result = await this.#beats.run(signal, request)
      const sample = Math.min(performance.now() - start, limit)
      this.roundTrip = Math.max(sample, this.roundTrip + SMOOTHING * (sample - this.roundTrip))
      this.#endOutage()
      return result
    } catch (error) {
      this.#outage ??= { slowestConnection: 0 }
      this.#outage.failedAt ??= performance.now()
      throw error
    }
  }

  /**
   * The pause after a failed heartbeat. It is short at first for a member that has a session, since
   * one that is back within a lease of the others is not voted out after a server's restart.
   */
  pauseAfterBeat(error: unknown, hasSession: boolean): number {
    const ms = this.#beatPauses.next(error)
    const outage = performance.now() - (this.#outage?.failedAt ?? performance.now())
    if (!hasSession || outage > Math.max(SHORT_OUTAGE, this.#lease)) return ms
    return Math.min(ms, Math.ceil((this.#lease * (1 + Math.random())) / 4))
  }

  /** Gives the pauses for one task. Those that grew in an outage start again when it ends. */
  retries(): Retries {
    const backOff = new BackOff()
    let recoveries = this.#recoveries
    const next = (error?: unknown): number => {
      if (recoveries !== this.#recoveries) backOff.reset()
      recoveries = this.#recoveries
      return backOff.next(error)
    }
    return {
      next,
      pause: (error, signal, extra = 0) => this.pauseBeforeRetry(extra + next(error), signal),
      reset: () => backOff.reset(),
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

  async #request<T>(limit: TimeLimit, signal: AbortSignal, request: Work<T>): Promise<T> {
    await this.connect(signal)
    return limit.run(signal, request)
  }

  #endOutage(): void {
    const outage = this.#outage
    if (!outage) return
    this.#outage = undefined
    this.#lastConnection = outage.slowestConnection
    if (outage.failedAt === undefined) return
    this.#beatPauses.reset()
    this.#recoveries++
    this.#recovered.notify()
  }

  get #requestLimit(): number {
    return Math.max(
      SHORTEST_LIMIT,
      Math.min(this.#lease / 4, LONGEST_LIMIT_FROM_LEASE),
      ROUND_TRIPS_PER_REQUEST * this.roundTrip,
    )
  }

  /** The least time to allow a read that has its connection. */
  get #openReadLimit(): number {
    return Math.max(this.#requestLimit, ROUND_TRIPS_PER_READ * this.roundTrip)
  }
}
