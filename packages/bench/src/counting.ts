// Counts the instructions of a Node.js process with valgrind's callgrind. Unlike CPU time, a count
// repeats to about 0.2%. It leaves out the kernel and the caches.
import { execFile } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'

/** The command's `--count` option reaches a side's process as an environment variable. */
export const isCounting = (): boolean => process.env.MILLRACE_BENCH_COUNT !== undefined

/** No helper threads, no random hashes, and a young heap of one size. */
const REPEATABLE = [
  '--single-threaded',
  '--random-seed=1',
  '--hash-seed=1',
  '--min-semi-space-size=16',
]

/** The words that start Node.js under callgrind, with counting off. Its counts go into `folder`. */
export function countedNode(folder: string): [string, ...string[]] {
  const output = `--callgrind-out-file=${join(folder, 'callgrind')}`
  return [
    'valgrind',
    '-q',
    '--tool=callgrind',
    '--instr-atstart=no',
    output,
    process.execPath,
    ...REPEATABLE,
  ]
}

/** Gives the instructions that the process `pid`, started by `countedNode(folder)`, runs during `work`. */
export async function countInstructions(
  pid: number,
  folder: string,
  work: () => unknown,
): Promise<number> {
  const control = (...words: string[]): Promise<unknown> =>
    promisify(execFile)('vgdb', [`--pid=${pid}`, ...words])
  await control('instrumentation', 'on')
  await work()
  await control('dump')
  await control('instrumentation', 'off')
  const dumps = readdirSync(folder).filter((name) => name.startsWith('callgrind.'))
  const latest = readFileSync(join(folder, `callgrind.${dumps.length}`), 'latin1')
  return Number(/^totals: (\d+)/m.exec(latest)?.[1])
}
