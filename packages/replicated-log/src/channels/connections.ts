// The connections of a channel whose client library cannot cancel a request: Redis and socket.io.
import { closedError, coded, codeOf } from '../errors.js'
import { onAbort } from '../on-abort.js'
import { BackOff, openWithSecondAttempt, setRetryTime } from '../pauses.js'
import { ignore, pause } from '../waiting.js'

/**
 * Makes one connection, and gives the client once it can take requests. It must release the socket
 * when `lifetime` aborts, and may abort `lifetime` itself, with the cause, if the socket fails.
 */
export type Open<Client> = (lifetime: AbortController) => Promise<Client>

/** A pause longer than this, in ms, is not waited for, since it would pass for a slow connection. */
const LONGEST_WAIT = 200

/** Settles as `work` does, or rejects as soon as one of the signals aborts. */
function unlessAborted<T>(work: Promise<T>, ...signals: AbortSignal[]): Promise<T> {
  return new Promise((resolve, reject) => {
    const stops = signals.map((signal) => onAbort(signal, () => fail(signal.reason)))
    const stopListening = (): void => {
      for (const stop of stops.splice(0)) stop()
    }
    const fail = (error: unknown): void => {
      stopListening()
      reject(error)
    }
    work.then((result) => {
      stopListening()
      resolve(result)
    }, fail)
    for (const signal of signals) if (signal.aborted) fail(signal.reason)
  })
}

/**
 * Paces a channel's attempts to connect. After a failure there is one attempt at a time, each after
 * a longer pause. A connection that is asked for meanwhile fails with the latest cause. Each failure
 * carries the time of the next attempt, so the member waits until then and adds no pause.
 */
class Dialer {
  readonly #backOff = new BackOff()
  /** Is set from a failure until the next success. */
  #outage: { cause: unknown; retryAt: number; attempt?: Promise<unknown> } | undefined

  async dial<T>(open: () => Promise<T>, signal: AbortSignal): Promise<T> {
    const outage = this.#outage
    if (!outage) return this.#attempt(open, signal)
    if (outage.attempt) {
      await outage.attempt.catch(ignore)
      if (this.#outage && this.#outage !== outage) throw this.#outage.cause
      return this.dial(open, signal)
    }
    const wait = Math.max(0, outage.retryAt - performance.now())
    if (wait > LONGEST_WAIT) throw outage.cause
    const attempt = pause(wait, signal).then(() => this.#attempt(open, signal))
    outage.attempt = attempt.finally(() => delete outage.attempt)
    await outage.attempt
    return attempt
  }

  async #attempt<T>(open: () => Promise<T>, signal: AbortSignal): Promise<T> {
    signal.throwIfAborted()
    const outage = this.#outage
    try {
      const client = await open()
      this.#outage = undefined
      this.#backOff.reset()
      return client
    } catch (error) {
      // Attempts that were under way together count as one failure, and one no longer wanted as none.
      if (this.#outage === outage && codeOf(error) !== 'REPLICATED_LOG_CLOSED') {
        this.#outage = { cause: error, retryAt: performance.now() + this.#backOff.next(error) }
      }
      if (this.#outage) setRetryTime(error, this.#outage.retryAt)
      throw error
    }
  }
}

/** One connection, which starts to connect at once and is never made again. */
export class Connection<Client> {
  readonly #lifetime = new AbortController()
  readonly #client: Promise<Client>
  #isConnected = false
  #requests = 0

  constructor(open: Open<Client>) {
    this.#client = open(this.#lifetime)
    this.#client.then(
      () => {
        this.#isConnected = true
      },
      (error) => this.close(error),
    )
  }

  get state(): 'connecting' | 'idle' | 'busy' | 'closed' {
    if (this.#lifetime.signal.aborted) return 'closed'
    if (!this.#isConnected) return 'connecting'
    return this.#requests > 0 ? 'busy' : 'idle'
  }

  /** Waits until it is connected. If `signal` aborts, it goes on connecting for the next caller. */
  client(signal: AbortSignal): Promise<Client> {
    return unlessAborted(this.#client, signal, this.#lifetime.signal)
  }

  /**
   * A request that fails or is given up closes the connection, because it cannot be cancelled and
   * those behind it would wait as long.
   */
  async request<T>(send: (client: Client) => Promise<T>, signal: AbortSignal): Promise<T> {
    const client = await this.client(signal)
    this.#requests++
    try {
      return await unlessAborted(send(client), signal, this.#lifetime.signal)
    } catch (error) {
      this.close(error)
      throw error
    } finally {
      this.#requests--
    }
  }

  close(reason: unknown = closedError()): void {
    this.#lifetime.abort(reason)
  }
}

/** A channel's connections: one for each named purpose, and others that a long call borrows. */
export class Connections<Client, Purpose extends string> {
  readonly #open: Open<Client>
  readonly #essential: [Purpose, ...Purpose[]]
  readonly #dialer = new Dialer()
  readonly #named = new Map<Purpose, Connection<Client>>()
  readonly #borrowed = new Set<Connection<Client>>()
  /** Waits for the next borrower, so that its call is not charged for connecting. */
  #spare: Connection<Client> | undefined
  #isClosed = false

  /** `connect` makes the `essential` connections, of which the first carries the heartbeats. */
  constructor(open: Open<Client>, essential: [Purpose, ...Purpose[]]) {
    this.#open = open
    this.#essential = essential
  }

  /** While heartbeats have their connection it waits for no other, so that none delays them. */
  async connect(signal: AbortSignal): Promise<void> {
    signal.throwIfAborted()
    const state = this.#named.get(this.#essential[0])?.state ?? 'closed'
    if (state === 'idle' || state === 'busy') return
    // Whatever broke that connection has probably broken the idle ones too, in silence.
    if (state === 'closed') this.#closeAll('idle', coded('ECONNRESET', 'The connection was lost'))
    const needed = this.#essential.map((purpose) => this.for(purpose))
    if (state === 'closed') {
      this.#spare = this.#orNew(this.#spare)
      needed.push(this.#spare)
    }
    const stopListening = onAbort(signal, () => {
      // Only the time limit for connecting ends the attempts, which other callers may be waiting for.
      if (codeOf(signal.reason) === 'ETIMEDOUT') this.#closeAll('connecting', signal.reason)
    })
    try {
      await Promise.all(needed.map((connection) => connection.client(signal)))
    } finally {
      stopListening()
    }
  }

  for(purpose: Purpose): Connection<Client> {
    const connection = this.#orNew(this.#named.get(purpose))
    this.#named.set(purpose, connection)
    return connection
  }

  /** Gives a connection that the caller has to itself until `giveBack`. */
  borrow(): Connection<Client> {
    const connection = this.#orNew(this.#spare)
    this.#spare = undefined
    this.#borrowed.add(connection)
    return connection
  }

  giveBack(connection: Connection<Client>): void {
    this.#borrowed.delete(connection)
    const hasSpare = this.#spare !== undefined && this.#spare.state !== 'closed'
    if (hasSpare || connection.state === 'busy') connection.close()
    else this.#spare = connection
  }

  close(): void {
    this.#isClosed = true
    for (const connection of this.#all()) connection.close()
  }

  #all(): Connection<Client>[] {
    return [...this.#named.values(), ...this.#borrowed, ...(this.#spare ? [this.#spare] : [])]
  }

  #closeAll(state: 'idle' | 'connecting', reason: unknown): void {
    for (const connection of this.#all()) {
      const isInUse = state === 'idle' && this.#borrowed.has(connection)
      if (connection.state === state && !isInUse) connection.close(reason)
    }
  }

  #orNew(connection: Connection<Client> | undefined): Connection<Client> {
    if (this.#isClosed) throw closedError()
    if (connection && connection.state !== 'closed') return connection
    return new Connection((lifetime) =>
      this.#dialer.dial(() => openWithSecondAttempt(lifetime, this.#open), lifetime.signal),
    )
  }
}
