import type { Write } from './store/store.js'

const OPERATIONS = [
  'gets',
  'sets',
  'delete',
  'update',
  'create',
  'compareAndSwap',
  'compareAndDelete',
] as const
type Operation = (typeof OPERATIONS)[number]

/** The name under which etcd counts a write. */
export function operationOf({ op, prevExist, prevIndex, prevValue }: Write): Operation {
  const compares = prevIndex !== undefined || prevValue !== undefined
  if (op === 'delete') return compares ? 'compareAndDelete' : 'delete'
  if (op === 'post' || prevExist === false) return 'create'
  if (compares) return 'compareAndSwap'
  return prevExist ? 'update' : 'sets'
}

/** How another server has confirmed writes. Latencies are in milliseconds. */
export class FollowerStats {
  readonly latency = { current: 0, average: 0, standardDeviation: 0, minimum: 0, maximum: 0 }
  readonly counts = { fail: 0, success: 0 }
  #samples = 0
  #sumOfSquares = 0

  addLatency(milliseconds: number): void {
    const { latency } = this
    const samples = ++this.#samples
    const deviation = milliseconds - latency.average
    latency.current = milliseconds
    latency.minimum = samples === 1 ? milliseconds : Math.min(latency.minimum, milliseconds)
    latency.maximum = Math.max(latency.maximum, milliseconds)
    latency.average += deviation / samples
    this.#sumOfSquares += deviation * (milliseconds - latency.average)
    latency.standardDeviation = Math.sqrt(this.#sumOfSquares / samples)
  }
}

/** The counts behind `/v2/stats`. Each server keeps its own, in memory. */
export class Stats {
  readonly startTime = new Date()
  leaderSince = this.startTime
  entriesReceived = 0
  expireCount = 0
  readonly #counts = new Map(OPERATIONS.map((name) => [name, { success: 0, fail: 0 }]))
  readonly #followers = new Map<string, FollowerStats>()
  #lastWrite = { index: -1, at: 0 }

  count(operation: Operation, outcome: 'success' | 'fail'): void {
    const counts = this.#counts.get(operation)
    if (counts) counts[outcome]++
  }

  /** Such as `{ getsSuccess, getsFail }`, for every operation. */
  get operations(): Record<string, number> {
    return Object.fromEntries(
      [...this.#counts].flatMap(([name, { success, fail }]) => [
        [`${name}Success`, success],
        [`${name}Fail`, fail],
      ]),
    )
  }

  follower(server: string): FollowerStats {
    const stats = this.#followers.get(server) ?? new FollowerStats()
    this.#followers.set(server, stats)
    return stats
  }

  leaderElected(): void {
    this.leaderSince = new Date()
    this.#followers.clear()
  }

  writeApplied(index: number): void {
    this.#lastWrite = { index, at: performance.now() }
  }

  /**
   * A server that arrives confirms writes from before its arrival, which says nothing of its
   * latency.
   */
  serverArrived(): void {
    this.#lastWrite.index = -1
  }

  /** Only the time of the last write is kept, so only a confirmation of that one gives a latency. */
  writeConfirmed(server: string, index: number): void {
    const follower = this.follower(server)
    follower.counts.success++
    if (index === this.#lastWrite.index) follower.addLatency(performance.now() - this.#lastWrite.at)
  }
}
