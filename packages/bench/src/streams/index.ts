import type { Benchmark } from '../benchmark.js'
import { appending } from './append.js'
import { coding } from './codec.js'
import { footprint } from './footprint.js'
import { reading } from './read.js'
import { rotating } from './rotate.js'
import { webCoding } from './web-codec.js'
import { writing } from './write.js'

export const benchmarks: Benchmark[] = [
  ...writing,
  ...reading,
  ...appending,
  ...rotating,
  ...coding,
  ...webCoding,
  ...footprint,
]
