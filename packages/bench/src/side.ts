// The process in which one side runs once: `side.js GROUP BENCHMARK SIDE COUNT`.
import { type Group, loadGroup } from './groups.js'
import { type Side, Trial } from './trial.js'

const [group, name, side, count] = process.argv.slice(2) as [Group, string, string, string]
const benchmark = (await loadGroup(group)).find((candidate) => candidate.name === name)
const run = (): Promise<unknown> => Trial.run(benchmark?.sides[side] as Side, Number(count))
const countsFolder = process.env.MILLRACE_BENCH_COUNT
// A first run, which is not counted, keeps the compiler's work out of the count.
if (countsFolder) await run()
Trial.countsFolder = countsFolder
console.log(JSON.stringify(await run()))
