import { execFileSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import type { Benchmark } from './benchmark.js'
import { countedNode, isCounting } from './counting.js'
import type { Group } from './groups.js'
import type { Measurement } from './trial.js'

export interface Row extends Measurement {
  side: string
  /** How many times better the first side was: the median, least and most over the rounds. */
  ratio: number
  range: [number, number]
  target: number | undefined
}

export interface Comparison {
  benchmark: Benchmark
  rows: Row[]
}

const SIDE = fileURLToPath(new URL('side.js', import.meta.url))

export function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b)
  const middle = (sorted.length - 1) / 2
  return ((sorted[Math.floor(middle)] as number) + (sorted[Math.ceil(middle)] as number)) / 2
}

/** The benchmark with only its first side and the others whose names contain `text`. */
export function against(benchmark: Benchmark, text: string): Benchmark {
  const kept = Object.entries(benchmark.sides).filter(([side], i) => i === 0 || side.includes(text))
  return { ...benchmark, sides: Object.fromEntries(kept) }
}

/** The benchmark as `--count` runs it, or nothing if it is not counted. */
export function asCounted(benchmark: Benchmark): Benchmark[] {
  if (!benchmark.counted) return []
  const { count, against: targets } = benchmark.counted
  const sides = Object.entries(benchmark.sides).filter(([side], i) => i === 0 || side in targets)
  return [
    {
      ...benchmark,
      count,
      targets,
      unit: 'instructions',
      needs: ['valgrind'],
      sides: Object.fromEntries(sides),
    },
  ]
}

function runSide(group: Group, args: string[]): Measurement {
  // A server has a process of its own, which its side starts under callgrind.
  const folder =
    isCounting() && group !== 'servers'
      ? mkdtempSync(join(tmpdir(), 'millrace-counts-'))
      : undefined
  const [command, ...flags] = folder ? countedNode(folder) : [process.execPath]
  const words = [...flags, '--expose-gc', '--no-deprecation', SIDE, group, ...args]
  const env = folder ? { ...process.env, MILLRACE_BENCH_COUNT: folder } : process.env
  try {
    return JSON.parse(execFileSync(command, words, { encoding: 'utf8', env }))
  } finally {
    if (folder) rmSync(folder, { recursive: true })
  }
}

/** Runs every side once a round, each in a new process, in the opposite order to the round before. */
export function compare(
  group: Group,
  benchmark: Benchmark,
  rounds: number,
  scale: number,
): Comparison {
  const count = String(Math.ceil(benchmark.count * scale))
  const sides = Object.keys(benchmark.sides).map((side) => ({ side, runs: [] as Measurement[] }))
  for (let round = 0; round < rounds; round++) {
    for (const { side, runs } of round % 2 ? sides.toReversed() : sides) {
      runs.push(runSide(group, [benchmark.name, side, count]))
    }
  }

  const ours = sides[0]?.runs as Measurement[]
  const exponent = (benchmark.unit ?? 'rate') === 'rate' ? 1 : -1
  const rows = sides.map(({ side, runs }): Row => {
    const ratios = runs.map((run, i) => ((ours[i] as Measurement).value / run.value) ** exponent)
    return {
      side,
      value: median(runs.map((run) => run.value)),
      peakBytes: median(runs.map((run) => run.peakBytes)),
      ratio: median(ratios),
      range: [Math.min(...ratios), Math.max(...ratios)],
      target: benchmark.targets?.[side],
    }
  })
  return { benchmark, rows }
}
