import type { Side } from './trial.js'

export type { Side }

export interface Benchmark {
  name: string
  title: string
  /** How many operations a full run does. */
  count: number
  /**
   * What a side reports. Default: `'rate'`, operations a second, where more is better. `'cpu'` is the
   * microseconds of CPU time for each operation.
   */
  unit?: 'rate' | 'bytes' | 'ms' | 'cpu' | 'instructions'
  /** For work that the CPU bounds: how many operations `--count` counts, and what it should find. */
  counted?: {
    count: number
    /** The sides that the first is counted against, each with its target or `undefined`. */
    against: Record<string, number | undefined>
  }
  /** Programs that must be installed. */
  needs?: ('etcd' | 'valgrind')[]
  /** The first is the one that the others are compared with. */
  sides: Record<string, Side>
  /** How many times better than a side the first should be. The terminal shows these; the docs do not. */
  targets?: Record<string, number | undefined>
}
