import { closedError, coded, codeOf, Fatal, refused } from '../../errors.js'
import { pause } from '../../waiting.js'
import type { Warn } from '../channel.js'
import { loadRedis } from './client.js'
import { type Address, nameOf } from './connection-string.js'
import { chooseMaster, isSameAddress, type Master } from './master-choice.js'
import { isRefusal, Sentinel, type SentinelContext } from './sentinel.js'

export interface Location {
  address: Address
  /** Aborts when another Redis has become the master. */
  superseded?: AbortSignal
}

interface Settings extends Omit<SentinelContext, 'onResult'> {
  addresses: Address[]
  warn: Warn
}

/** How long a connection waits for slow Sentinels once some master is known, in ms. */
const WAIT_FOR_SLOW_SENTINELS = 300

/** What a Sentinel said last, for a message. */
function describe({ address, failure, claim }: Sentinel): string {
  const answer = claim ? `names ${nameOf(claim.address)} for epoch ${claim.epoch}` : 'is silent'
  const why = failure?.message.replace(/^Redis( refused this member)?: /, '')
  return `${nameOf(address)} ${failure ? `failed (${why})` : answer}`
}

/**
 * Knows which Redis is the master, from all the Sentinels at once. The `redis` package's own Sentinel
 * client is not used: it believes any one Sentinel, and repeats commands without telling the member.
 */
export class MasterWatcher {
  readonly #settings: Settings
  readonly #closed = new AbortController()
  /** By address: those of the connection string, and those that they have named. */
  readonly #sentinels = new Map<string, Sentinel>()
  /** The problems that have had their warning, and have not ended since. */
  readonly #warned = new Set<Sentinel | 'unconfirmed'>()
  #master: Master | undefined
  #superseded = new AbortController()

  constructor(settings: Settings) {
    this.#settings = settings
  }

  /** Asks the Sentinels again. It gives the last master if none of them can help. */
  async locate(): Promise<Location> {
    await loadRedis()
    if (this.#closed.signal.aborted) throw closedError()
    await (this.#master ? this.#askAgain() : this.#askAll())
    this.#choose()
    if (!this.#master) throw this.#noMasterError()
    return { address: this.#master.address, superseded: this.#superseded.signal }
  }

  close(): void {
    this.#closed.abort()
    for (const sentinel of this.#all) sentinel.close()
  }

  get #all(): Sentinel[] {
    return [...this.#sentinels.values()]
  }

  /** With no epoch to compare with, the first answer is not enough. */
  async #askAll(): Promise<void> {
    for (const address of this.#settings.addresses) this.#add(address)
    const asked = this.#all.map(async (sentinel) => {
      await sentinel.ask()
      if (sentinel.failure) throw sentinel.failure
    })
    await Promise.any(asked).then(
      // The answer may have named more Sentinels.
      () => this.#briefly(Promise.all(this.#all.map((sentinel) => sentinel.ask()))),
      () => {},
    )
  }

  /** One answer is enough, since an older one is ignored and a newer one moves the connections. */
  async #askAgain(): Promise<void> {
    const asked = this.#all.filter(({ failure }) => !failure).map((sentinel) => sentinel.ask())
    if (asked.length > 0) await this.#briefly(Promise.race(asked))
  }

  async #briefly(work: Promise<unknown>): Promise<void> {
    const ended = new AbortController()
    await Promise.race([work, pause(WAIT_FOR_SLOW_SENTINELS, ended.signal)])
    ended.abort()
  }

  #add(address: Address): void {
    if (this.#sentinels.has(nameOf(address))) return
    const onResult = (sentinel: Sentinel): void => this.#onResult(sentinel)
    this.#sentinels.set(nameOf(address), new Sentinel(address, { ...this.#settings, onResult }))
  }

  #onResult(sentinel: Sentinel): void {
    if (!sentinel.failure) for (const address of sentinel.peers) this.#add(address)
    if (!this.#master) return
    this.#choose()
    this.#dropRemovedSentinels()
    this.#warnOfProblems()
  }

  #choose(): void {
    const old = this.#master
    const claims = this.#all.flatMap(({ claim }) => claim ?? [])
    this.#master = chooseMaster(old, claims)
    if (!old || !this.#master || isSameAddress(old, this.#master)) return
    const superseded = this.#superseded
    this.#superseded = new AbortController()
    const message = `Sentinel has made ${nameOf(this.#master.address)} the master`
    superseded.abort(coded('ECONNRESET', message))
  }

  #confirms({ claim }: Sentinel): boolean {
    return Boolean(claim?.isFresh && this.#master && isSameAddress(claim, this.#master))
  }

  /** A Sentinel that was only named by others goes once it fails and they no longer name it. */
  #dropRemovedSentinels(): void {
    const confirming = this.#all.filter((sentinel) => this.#confirms(sentinel))
    if (confirming.length === 0) return
    const named = this.#all.flatMap(({ failure, peers }) => (failure ? [] : peers))
    const wanted = new Set([...this.#settings.addresses, ...named].map(nameOf))
    for (const [name, sentinel] of this.#sentinels) {
      if (!sentinel.failure || wanted.has(name)) continue
      sentinel.close()
      this.#sentinels.delete(name)
      this.#warned.delete(sentinel)
    }
  }

  #warnOfProblems(): void {
    for (const sentinel of this.#all) {
      if (!sentinel.failure) this.#warned.delete(sentinel)
      else if (isRefusal(sentinel.failure)) {
        const advice = "check this member's login and the master's name"
        this.#warnOnce(sentinel, `The Sentinel at ${describe(sentinel)}; ${advice}`)
      }
    }
    if (this.#all.some((sentinel) => this.#confirms(sentinel))) this.#warned.delete('unconfirmed')
    else if (this.#master) {
      const { address, epoch } = this.#master
      this.#warnOnce(
        'unconfirmed',
        `No Sentinel confirms the master, so this member may miss a failover. It stays with ${nameOf(address)}, of epoch ${epoch}: ${this.#all.map(describe).join('; ')}`,
      )
    }
  }

  #warnOnce(problem: Sentinel | 'unconfirmed', message: string): void {
    if (this.#warned.has(problem)) return
    this.#warned.add(problem)
    this.#settings.warn(coded('REPLICATED_LOG_SENTINEL', message))
  }

  /** A member that has never had a master stops only if every Sentinel refuses its login. */
  #noMasterError(): Error {
    const failures = this.#all.map(({ failure }) => failure)
    const details = this.#all.map(describe).join('; ')
    if (failures.every((failure) => failure instanceof Fatal)) return refused('Sentinel', details)
    const cause = failures.find((failure) => !(failure instanceof Fatal))
    const message = `No Sentinel names the master ${this.#settings.masterName}: ${details}`
    return coded(codeOf(cause) || 'ENOTCONN', message, { cause })
  }
}
