import type { Benchmark } from '../benchmark.js'
import { appending } from './append.js'
import { coding } from './codec.js'
import { footprint } from './footprint.js'
import { reading } from './read.js'
import { webCoding } from './web-codec.js'
import { writing } from './write.js'

export const benchmarks: Benchmark[] = [
  ...writing,
  ...reading,
  ...appending,
  ...coding,
  ...webCoding,
  ...footprint,
]
