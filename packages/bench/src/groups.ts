import type { Benchmark } from './benchmark.js'

const GROUPS = {
  servers: () => import('./servers/index.js'),
  jobs: () => import('./jobs/index.js'),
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
