import type { Trial } from './trial.js'

/** One way of doing a benchmark's work. It throws if the work came out wrong. */
export type Side = (trial: Trial) => Promise<void>

export interface Benchmark {
  name: string
  title: string
  /** How many operations a full run does. */
  count: number
  /** What a side reports. Default: `'rate'`, operations a second, where more is better. */
  unit?: 'rate' | 'bytes' | 'ms'
  /** Servers that must be installed. */
  needs?: 'etcd'[]
  /** The first is the one that the others are compared with. */
  sides: Record<string, Side>
  /** How many times better than a side the first should be. */
  targets?: Record<string, number>
}

const GROUPS = {
  streams: () => import('./streams/index.js'),
  flow: () => import('./flow/index.js'),
  keys: () => import('./keys/index.js'),
  log: () => import('./log/index.js'),
  replication: () => import('./replication/index.js'),
}

export type Group = keyof typeof GROUPS
export const groups = Object.keys(GROUPS) as Group[]

/** Loaded on demand, so that a side's process holds no other group's peers. */
export async function loadGroup(group: Group): Promise<Benchmark[]> {
  return (await GROUPS[group]()).benchmarks
}
