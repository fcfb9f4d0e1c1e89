import type { Benchmark } from '../benchmark.js'
import { durableAppends } from './durable-appends.js'
import { gets } from './get.js'
import { lines } from './lines.js'
import { logging } from './pino.js'
import { rotating } from './rotate.js'

export const benchmarks: Benchmark[] = [
  ...lines,
  ...logging,
  ...rotating,
  ...durableAppends,
  ...gets,
]
