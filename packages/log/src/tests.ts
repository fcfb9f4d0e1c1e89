/// <reference types="node" preserve="true" />
import { promisify } from 'node:util'
import type { AppendOnlyLog } from './append-only/callbacks.js'

/** What the suite uses of a tap or tape test. */
interface Assertions {
  /** Asserts deep equality. */
  same(actual: unknown, expected: unknown, message?: string): unknown
  /** Fails the test if it is given an error. */
  error(error: unknown): unknown
  /** Ends the test. */
  end(): unknown
}

type Subject = AppendOnlyLog<unknown, string>

interface Common<T> {
  /** Makes an empty log for one test. */
  setup(t: T, callback: (error: Error | null, log?: Subject) => void): void
  /** Disposes of that log after the test. */
  teardown(t: T, log: Subject, blob: undefined, callback: (error?: Error | null) => void): void
}

const append = (log: Subject, value: string): Promise<number> =>
  promisify(log.append).call(log, value) as Promise<number>

// Values are compared as text, so that a log may give back strings or Buffers.
const get = async (log: Subject, seq: number): Promise<string> =>
  String(await promisify(log.get).call(log, seq))

const streamed = (log: Subject): Promise<string[]> =>
  new Promise((resolve, reject) => {
    const values: string[] = []
    const stream = log.createReadStream().on('error', reject)
    stream.on('data', (value) => values.push(String(value))).on('end', () => resolve(values))
  })

const CASES: Record<string, (t: Assertions, log: Subject) => Promise<unknown>> = {
  'a new log streams nothing': async (t, log) => t.same(await streamed(log), []),

  async 'get gives what was appended'(t, log) {
    const [first, second] = [await append(log, 'één'), await append(log, '')]
    t.same([await get(log, second), await get(log, first)], ['', 'één'])
  },

  async 'appends made together are numbered in call order'(t, log) {
    const seqs = await Promise.all(['a', 'b', 'c'].map((value) => append(log, value)))
    t.same(
      seqs.map((seq) => seq - (seqs[0] as number)),
      [0, 1, 2],
    )
    t.same(await Promise.all(seqs.map((seq) => get(log, seq))), ['a', 'b', 'c'])
  },

  async 'append needs no callback, and the stream starts from the newest'(t, log) {
    log.append('a')
    log.append('b')
    await append(log, 'c')
    t.same(await streamed(log), ['c', 'b', 'a'])
  },

  async 'callbacks are asynchronous'(t, log) {
    const order: string[] = []
    const seq = await new Promise<number | undefined>((resolve) => {
      log.append('a', (_error, seq) => resolve(order.push('appended') && seq))
      order.push('append returned')
    })
    await new Promise((resolve) => {
      log.get(seq as number, () => resolve(order.push('got')))
      order.push('get returned')
    })
    t.same(order, ['append returned', 'appended', 'get returned', 'got'])
  },
}

/** Registers the append-only-log conformance suite with `test`, from tap or tape. */
function tests<T extends Assertions>(
  test: (name: string, body: (t: T) => void) => unknown,
  common: Common<T>,
): void {
  for (const [name, run] of Object.entries(CASES)) {
    test(name, (t) => {
      const check = async (): Promise<void> => {
        const log = (await promisify(common.setup).call(common, t)) as Subject
        await run(t, log).finally(() => promisify(common.teardown).call(common, t, log, undefined))
      }
      check()
        .catch((error) => t.error(error))
        .then(() => t.end())
    })
  }
}

// `require()` gives the function itself, so the other ways to import it are its properties.
tests.tests = tests
tests.default = tests

export { tests, tests as 'module.exports' }
export default tests
