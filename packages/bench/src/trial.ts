import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises'
import { countInstructions } from './counting.js'

/** One way of doing a benchmark's work. It throws if the work came out wrong. */
export type Side = (trial: Trial) => Promise<void>

export interface Measurement {
  value: number
  peakBytes: number
}

/** One run of one side. Whatever it does outside `time` is set-up, or checking. */
export class Trial {
  /** Set if this process runs under callgrind, which writes its counts there. */
  static countsFolder: string | undefined
  readonly count: number
  readonly folder = mkdtempSync(join(tmpdir(), 'millrace-bench-'))
  readonly file = join(this.folder, 'output')
  readonly #endings: (() => unknown)[] = []
  #measurement: Measurement | undefined

  private constructor(count: number) {
    this.count = count
  }

  static async run(side: Side, count: number): Promise<Measurement> {
    const trial = new Trial(count)
    try {
      await side(trial)
    } finally {
      for (const end of trial.#endings.reverse()) await end()
      rmSync(trial.folder, { recursive: true, force: true })
    }
    if (!trial.#measurement) throw new Error('The side measured nothing')
    return trial.#measurement
  }

  /** As in a test, so that the harness can start servers for it. */
  teardown(action: () => unknown): void {
    this.#endings.push(action)
  }

  /** Reports the operations a second of `work`; or, under callgrind, the instructions for each. */
  async time<T>(work: () => Promise<T> | T, operations = this.count): Promise<T> {
    if (Trial.countsFolder) return this.#count(Trial.countsFolder, work, operations)
    const result = await this.duration(work)
    this.report((1000 * operations) / (this.#measurement as Measurement).value)
    return result
  }

  /** Reports the milliseconds that `work` takes. */
  async duration<T>(work: () => Promise<T> | T): Promise<T> {
    await settle()
    const start = performance.now()
    const result = await work()
    this.report(performance.now() - start)
    return result
  }

  /** Reports the bytes that each of the things made by `make` keeps alive. */
  async weigh<T>(make: () => Promise<T[]>): Promise<T[]> {
    const before = await liveBytes()
    const things = await make()
    this.report(((await liveBytes()) - before) / things.length)
    return things
  }

  /** `peakBytes` is this process's, unless the work was done in another. */
  report(value: number, peakBytes = process.resourceUsage().maxRSS * 1024): void {
    this.#measurement = { value, peakBytes }
  }

  async #count<T>(folder: string, work: () => Promise<T> | T, operations: number): Promise<T> {
    let result!: T
    const keep = async (): Promise<void> => {
      result = await work()
    }
    this.report((await countInstructions(process.pid, folder, keep)) / operations)
    return result
  }
}

/** Waits out the compiling and collecting that loading left behind, which would share the cores. */
async function settle(): Promise<void> {
  if (!globalThis.gc) return
  globalThis.gc()
  await sleep(150)
}

async function liveBytes(): Promise<number> {
  // Buffers are freed a turn after the collection that finds them dead.
  for (let pass = 0; pass < 3; pass++) await nextTurn(globalThis.gc?.())
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}
