// A simulated clock, and a simulated network between one member and a memory log.
import { scheduler } from 'node:timers/promises'
import { replicatedLog } from '@millrace/replicated-log'
import { SEED, seededRandom } from '@millrace/test-harness'
import { Connections } from '../dist/channels/connections.js'
import { openChannel } from '../dist/channels/index.js'
import { inMemory } from './members.js'

export const [SECOND, MINUTE, HOUR] = [1000, 60_000, 3_600_000]

const never = () => new Promise(() => {})
const nextTurn = () => new Promise(setImmediate)
const sleep = (ms) => (ms > 0 ? new Promise((resolve) => setTimeout(resolve, ms)) : undefined)
const failure = (code) => Object.assign(new Error(code), { code })
/** Making a new reason for each abort would be slow. */
const ABORTED = AbortSignal.abort().reason

/** Replaces the timers, `performance.now` and `Math.random` until `restore` is called. */
function simulateClock(random) {
  const timers = new Set()
  const { clearTimeout: clearRealTimer } = globalThis
  const { abort } = AbortController.prototype
  let [now, aborts] = [0, 0]
  function countAbort(reason) {
    aborts++
    abort.call(this, reason ?? ABORTED)
  }
  const add = (action, ms, period) => {
    const timer = { action, at: now + Math.max(1, ms), period, unref: () => timer }
    timers.add(timer)
    return timer
  }
  const clear = (timer) => timers.delete(timer) || timer?.action || clearRealTimer(timer)
  const wait = (ms, { signal }) =>
    new Promise((resolve) => {
      signal.throwIfAborted()
      const end = () => {
        timers.delete(timer)
        signal.removeEventListener('abort', end)
        resolve()
      }
      const timer = add(end, ms)
      signal.addEventListener('abort', end)
    })
  const replaced = [
    [globalThis, 'setTimeout', (action, ms) => add(action, ms)],
    [globalThis, 'setInterval', (action, ms) => add(action, ms, ms)],
    [globalThis, 'clearTimeout', clear],
    [globalThis, 'clearInterval', clear],
    [performance, 'now', () => now],
    [scheduler, 'wait', wait],
    [scheduler, 'yield', () => sleep(1)],
    [AbortController.prototype, 'abort', countAbort],
    [Error, 'stackTraceLimit', 0], // stacks would take most of the real time
    [Math, 'random', () => random(2 ** 30) / 2 ** 30],
  ].map(([owner, name, fake]) => {
    const real = owner[name]
    owner[name] = fake
    return () => Object.assign(owner, { [name]: real })
  })
  /** Most ticks of an interval start and abort nothing, and then no promise needs a turn. */
  function runNextTimer() {
    let next
    for (const timer of timers) if (!next || timer.at < next.at) next = timer
    if (!next) return 'busy'
    now = next.at
    if (next.period) next.at += next.period
    else timers.delete(next)
    const before = [aborts, timers.size]
    next.action()
    return next.period && before[0] === aborts && before[1] === timers.size ? 'idle' : 'busy'
  }
  return {
    /** Runs the timers in order until `work` settles. */
    async run(work) {
      let isSettled = false
      const settled = Promise.allSettled([work]).then(() => (isSettled = true))
      for (await nextTurn(); !isSettled; await nextTurn()) while (runNextTimer() === 'idle');
      await settled
      return work
    },
    restore() {
      for (const restore of replaced) restore()
    },
  }
}

/** Its connections are kept as those of Redis and socket.io are. */
class Network {
  /** While it is 'refusing' or 'silent', no connection can be made. */
  state = 'up'
  /** Delays in ms: for connecting, for any request, and besides that for an append or a read. */
  delays = { connect: 0, request: 0, append: 0, read: 0 }
  /** The time of each attempt to connect. */
  attempts = []
  sockets = new Set()

  constructor(channel) {
    const connections = new Connections((lifetime) => this.#open(lifetime), ['beat', 'append'])
    const { close } = channel
    const follow = channel.follow.bind(channel)
    const network = this
    for (const method of ['beat', 'append']) {
      const call = channel[method].bind(channel)
      channel[method] = (body, signal) =>
        connections.for(method).request((socket) => {
          socket.use = method
          return this.#carry(socket, () => call(body), this.delays[method])
        }, signal)
    }
    channel.connect = (signal) => connections.connect(signal)
    channel.follow = async function* (after, signal) {
      const connection = connections.borrow()
      const runs = follow(after, signal)
      const read = async (socket) => {
        socket.use = 'read'
        const { value } = await runs.next()
        return network.#carry(socket, () => value, network.delays.read)
      }
      try {
        for (;;) yield await connection.request(read, signal)
      } finally {
        connections.giveBack(connection)
      }
    }
    channel.close = () => {
      connections.close()
      return close.call(channel)
    }
  }

  /** The open connections, or those with that `use`, carry nothing from now on. */
  loseSilently(use) {
    for (const socket of this.sockets) if (!use || socket.use === use) socket.isDead = true
  }

  reset() {
    for (const { lifetime } of this.sockets) lifetime.abort(failure('ECONNRESET'))
  }

  async outage(state, ms) {
    this.state = state
    if (state === 'silent') this.loseSilently()
    else this.reset()
    await sleep(ms)
    this.state = 'up'
  }

  async #open(lifetime) {
    this.attempts.push(performance.now())
    if (this.state === 'refusing') throw failure('ECONNREFUSED')
    const socket = { lifetime, isDead: this.state === 'silent' }
    this.sockets.add(socket)
    lifetime.signal.addEventListener('abort', () => this.sockets.delete(socket))
    return this.#carry(socket, () => socket, this.delays.connect)
  }

  async #carry(socket, answer, delay = 0) {
    await sleep(this.delays.request + delay)
    return socket.isDead || socket.lifetime.signal.aborted ? never() : answer()
  }
}

/** Runs `scenario` in simulated time, with a member that has joined, and gives its result. */
export async function simulate(options, scenario) {
  const random = seededRandom(SEED)
  const clock = simulateClock(random)
  const channel = inMemory()
  const shared = openChannel(channel)
  const network = new Network(shared)
  const member = replicatedLog({ id: 'a', clusterSize: 1, channel, ...options })
  member.on('warning', () => {})
  let appends = 0
  /** Appends, checks that no entry was lost or doubled, and gives the simulated ms that it took. */
  const timeAppend = async () => {
    const start = performance.now()
    const index = await member.append(appends, { term: null, timeout: HOUR })
    if (index !== appends++) throw new Error(`Entry ${appends - 1} has the index ${index}`)
    return performance.now() - start
  }
  const run = async () => {
    try {
      await timeAppend()
      return await scenario({ member, network, random, sleep, timeAppend })
    } finally {
      await member.close()
      await shared.close()
    }
  }
  return clock.run(run()).finally(clock.restore)
}
