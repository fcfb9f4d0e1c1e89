import type { Benchmark } from '../benchmark.js'
import { committing } from './commit.js'
import { reading } from './read.js'

export const benchmarks: Benchmark[] = [...reading, ...committing]
