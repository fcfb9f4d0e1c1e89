import assert from 'node:assert/strict'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { fileURLToPath } from 'node:url'
import { startNode, until } from '@millrace/test-harness'

const WORKER = fileURLToPath(new URL('worker.js', import.meta.url))

/** Members in processes of their own, and all that they have said. */
export class Workers {
  all = []

  constructor(t, options) {
    this.t = t
    this.options = { clusterSize: 3, ...options }
  }

  async start(id, options) {
    const child = startNode(this.t, [WORKER, JSON.stringify({ ...this.options, id, ...options })])
    const lines = []
    createInterface(child.stdout).on('line', (line) => lines.push(JSON.parse(line)))
    child.stderr.pipe(process.stderr)
    const said = (kind) => lines.filter(([first]) => first === kind).map((line) => line.slice(1))
    const kill = () => child.kill('SIGKILL') && once(child, 'close')
    const worker = { id, child, said, kill }
    this.all.push(worker)
    await until(() => said('arrive').some(([who]) => who === id))
    return worker
  }

  get living() {
    return this.all.filter(({ child }) => !child.killed || child.signalCode === null)
  }

  leader() {
    return until(() => this.living.find(({ said }) => said('leading').at(-1)?.[0]))
  }

  /** Resolves once each has had more acknowledged than can have been under way. */
  async progress(workers = this.living) {
    const before = workers.map(({ said }) => said('acknowledged').length)
    await until(() => workers.every(({ said }, i) => said('acknowledged').length > before[i] + 16))
  }

  /** Runs `disturb`, and resolves once `witness` has seen `victim` depart. */
  async votedOut(victim, witness, disturb) {
    const departures = () => witness.said('depart').filter(([id]) => id === victim.id).length
    const before = departures()
    await disturb()
    await until(() => departures() > before)
  }

  /** Ends them all, and throws unless every promise was kept. Returns how many entries there were. */
  async check() {
    await this.progress()
    await Promise.all(this.living.map(({ kill }) => kill()))
    const everyone = (kind) => this.all.flatMap(({ said }) => said(kind))
    const log = this.all.map(({ said }) => said('committed')).sort((a, b) => b.length - a.length)[0]
    for (const { said } of this.all) {
      assert.deepEqual(said('committed'), log.slice(0, said('committed').length))
    }

    const last = new Map()
    for (const [i, [index, { term, data }]] of log.entries()) {
      assert.ok(index === i && data.n > (last.get(data.from) ?? -1), 'once each, and in order')
      assert.equal(data.asLeaderOf ?? term, term, 'nothing from a deposed leader')
      last.set(data.from, data.n)
    }
    for (const [index, data] of everyone('acknowledged')) assert.deepEqual(log[index][1].data, data)
    const committed = new Set(log.map(([, { data }]) => JSON.stringify(data)))
    for (const [code, data] of everyone('refused')) {
      assert.ok(code === 'REPLICATED_LOG_FENCED' && !committed.has(JSON.stringify(data)))
    }

    const leaders = new Map()
    const claims = this.all.flatMap(({ id, said }) =>
      said('leading').flatMap(([is, term]) => (is ? [[id, term]] : [])),
    )
    for (const [id, term] of [...everyone('elected'), ...claims]) {
      assert.equal(leaders.get(term) ?? id, id, 'one leader to a term')
      leaders.set(term, id)
    }
    return { entries: log.length, terms: leaders.size }
  }
}
