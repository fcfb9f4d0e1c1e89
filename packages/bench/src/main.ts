import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { needs } from '@millrace/test-harness'
import { against, asCounted, type Comparison, compare } from './compare.js'
import { groups, loadGroup } from './groups.js'
import { machine, publish, publishCounts } from './publish.js'
import { detailedTable } from './table.js'

const USAGE = `Usage: npm run bench -- [NAME...] [--rounds N] [--scale FRACTION] [--count] [--write]
NAME is a group, or the start of a benchmark's name. --write updates the docs, for whole groups.
--count counts instructions with valgrind, in one round, where the CPU bounds the work.
For tuning, and not with --write:
  --against TEXT    run only the first side, and the others whose names contain TEXT
  --profile FOLDER  in the servers group, write a CPU profile of each server's process there`

const { values, positionals: names } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: 'boolean' },
    rounds: { type: 'string' },
    scale: { type: 'string', default: '1' },
    against: { type: 'string', default: '' },
    profile: { type: 'string' },
    write: { type: 'boolean' },
    help: { type: 'boolean' },
  },
})
const [rounds, scale] = [Number(values.rounds ?? (values.count ? 1 : 5)), Number(values.scale)]
if (values.profile) process.env.MILLRACE_BENCH_PROFILE = resolve(values.profile)
if (values.count) process.env.MILLRACE_BENCH_COUNT = ''

const catalogue = await Promise.all(
  groups.map(async (group) => ({ group, all: await loadGroup(group) })),
)
const starts = names.filter((name) => !groups.some((group) => group === name))
const chosen = catalogue
  .map(({ group, all }) => {
    const whole = names.length === 0 || names.includes(group)
    const some = all.filter(({ name }) => whole || starts.some((start) => name.startsWith(start)))
    return { group, whole, some: values.count ? some.flatMap(asCounted) : some }
  })
  .filter(({ some }) => some.length > 0)

const tuning = scale !== 1 || values.against || values.profile
const publishable = !tuning && chosen.every(({ whole }) => whole)
const valid = chosen.length > 0 && rounds >= 1 && scale > 0 && (!values.write || publishable)
if (values.help || !valid) {
  console.log(USAGE)
  for (const { group, all } of catalogue) {
    console.log(`\n${group}: ${all.map(({ name }) => name).join(', ')}`)
  }
  process.exit(values.help ? 0 : 2)
}

console.log(`${machine()}\nRatio: how many times better the first row is than this one.\n`)
for (const { group, some } of chosen) {
  const results: Comparison[] = []
  for (const benchmark of some) {
    const { skip } = needs(...(benchmark.needs ?? []))
    if (skip) {
      console.log(`${benchmark.name}: ${skip}\n`)
      process.exitCode = 1
      continue
    }
    const result = compare(group, against(benchmark, values.against), rounds, scale)
    results.push(result)
    console.log(detailedTable(result))
  }
  const docs = fileURLToPath(new URL('../../../docs', import.meta.url))
  if (!values.write || results.length < some.length) continue
  if (values.count) publishCounts(docs, group, results)
  else publish(docs, group, results, rounds)
}
