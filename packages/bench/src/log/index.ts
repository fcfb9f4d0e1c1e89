import type { Benchmark } from '../benchmark.js'
import { appending } from './append.js'
import { committing } from './commit.js'
import { reading } from './read.js'

export const benchmarks: Benchmark[] = [...appending, ...reading, ...committing]
