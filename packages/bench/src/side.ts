// The process in which one side runs once: `side.js GROUP BENCHMARK SIDE COUNT`.
import { type Group, loadGroup } from './groups.js'
import { type Side, Trial } from './trial.js'

const [group, name, side, count] = process.argv.slice(2) as [Group, string, string, string]
const benchmark = (await loadGroup(group)).find((candidate) => candidate.name === name)
console.log(JSON.stringify(await Trial.run(benchmark?.sides[side] as Side, Number(count))))
