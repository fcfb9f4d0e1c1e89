import { EventEmitter } from 'node:events'
import { cadence, ff } from '@millrace/flow'
import { subscribe, subscribers } from '@millrace/signal'
import originalCadence from 'cadence'
import originalFf from 'ff'
import type { Benchmark, Side } from '../benchmark.js'
import { expectSame, inParallel } from '../data.js'

type Done = (error: unknown, result: number) => void
const increment = (value: number, done: Done): void => done(null, value + 1)

const cadenceCalls =
  (make: typeof cadence): Side =>
  async (trial) => {
    const addTwo = make((async, value: number) => {
      async(
        () => increment(value, async()),
        (more: number) => increment(more, async()),
      )
    })
    let total = 0
    const done: Done = (_, result) => {
      total = result
    }
    await trial.time(() => {
      for (let i = 0; i < trial.count; i++) addTwo(total, done)
    })
    expectSame(total, 2 * trial.count)
  }

/** A thousand at a time, since the original waits for a timer before its first step. */
const flows =
  (make: typeof ff): Side =>
  async (trial) => {
    const run = (): Promise<unknown> =>
      new Promise((resolve) => {
        const f = make(() => f.pass(0))
        for (let i = 0; i < 2; i++) f.next((value: number) => increment(value, f.slot()))
        f.onComplete((_, result) => resolve(expectSame(result, 2)))
      })
    await trial.time(() => inParallel(1000, trial.count, run))
  }

const PATH = '.millrace.bench.log'

let heard = 0
const listener = (value: number): void => {
  heard += value
}

const publishing =
  (publish: (value: number) => void): Side =>
  async (trial) => {
    heard = 0
    await trial.time(() => {
      for (let i = 0; i < trial.count; i++) publish(1)
    })
    expectSame(heard, 3 * trial.count)
  }

for (const path of [PATH, '.*.*.log', '.millrace.*.log']) subscribe(path, listener)
const events = new EventEmitter().on(PATH, listener).on(PATH, listener).on(PATH, listener)

function ownLoop(value: number): void {
  const listeners = subscribers(PATH)
  for (let i = 0; i < listeners.length; i++) listeners[i](value)
}

export const benchmarks: Benchmark[] = [
  {
    name: 'cadence-calls',
    title: 'Calls of a cadence with two steps',
    count: 2_000_000,
    sides: { '@millrace/flow': cadenceCalls(cadence), cadence: cadenceCalls(originalCadence) },
    targets: { cadence: 0.95 },
  },
  {
    name: 'ff-calls',
    title: 'Flows of three steps',
    count: 200_000,
    sides: { '@millrace/flow': flows(ff), ff: flows(originalFf) },
    targets: { ff: 0.95 },
  },
  {
    name: 'signal',
    title: "Look up three listeners, and call them in the publisher's own loop",
    count: 20_000_000,
    sides: {
      '@millrace/signal': publishing(ownLoop),
      'EventEmitter.emit': publishing((value) => events.emit(PATH, value)),
      'Millrace, with subscribers(path).emit': publishing((value) => subscribers(PATH).emit(value)),
    },
    targets: { 'EventEmitter.emit': 0.95 },
  },
]
