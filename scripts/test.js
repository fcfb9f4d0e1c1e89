// Runs the tests.
//   npm test                      every package, without the slowest files and without coverage
//   npm test -- --full            every file, under c8, holding each package to its coverage threshold
//   npm test -- writable log      the same, for these packages only
//   npm test -- writable --no-coverage
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { parseArgs } from 'node:util'
import { node, packages, root, STREAM_PACKAGES, toolPath } from './workspace.js'

/** These mostly wait for clusters to fail over, or run a long suite that seldom changes. */
const SLOWEST = [
  'packages/bench/test/bench.test.js',
  'packages/flow/test/promises-aplus.test.js',
  'packages/bench/test/counting.test.js',
  'packages/keys/test/cluster.test.js',
  'packages/replicated-log/test/conformance-distant.test.js',
  'packages/replicated-log/test/etcd-faults.test.js',
  'packages/replicated-log/test/redis-access.test.js',
  'packages/replicated-log/test/redis-sentinel-faults.test.js',
  'packages/replicated-log/test/recovery.test.js',
  'packages/replicated-log/test/redis-sentinel.test.js',
  'packages/replicated-log/test/restores.test.js',
]

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { full: { type: 'boolean' }, 'no-coverage': { type: 'boolean' } },
})
const unknown = positionals.find((name) => !packages.some(({ folder }) => folder === name))
if (unknown) {
  console.error(`There is no package "${unknown}".`)
  process.exit(2)
}
const chosen = packages.filter(({ folder }) => !positionals.length || positionals.includes(folder))

const full = values.full || positionals.length > 0

const files = chosen
  .filter(({ directory }) => existsSync(join(directory, 'test')))
  .flatMap(({ folder, directory }) =>
    readdirSync(join(directory, 'test'))
      .filter((name) => name.endsWith('.test.js'))
      .map((name) => `packages/${folder}/test/${name}`),
  )
  .filter((file) => full || !SLOWEST.includes(file))
const runner = [join(root, 'scripts', 'run-tap.js'), ...files]

if (!full || values['no-coverage']) {
  node(runner)
  if (!full) console.log(`Coverage and ${SLOWEST.length} slow files need: npm test -- --full`)
} else {
  const include = chosen.map(({ folder }) => `--include=packages/${folder}/src/**`)
  // blob-log's copy is measured in readable, and a test keeps the two identical.
  const exclude = ['--exclude=**/*.d.ts', '--exclude=packages/blob-log/src/compat/ending/**']
  node([toolPath('c8'), ...include, ...exclude, process.execPath, ...runner])
  checkCoverage()
}

function checkCoverage() {
  const summary = JSON.parse(readFileSync(join(root, 'coverage', 'coverage-summary.json'), 'utf8'))
  for (const { folder, directory } of chosen) {
    const own = Object.entries(summary).filter(
      ([path]) => path.startsWith(directory + sep) && !holdsOnlyTypes(path),
    )
    const sum = (key) => own.reduce((total, [, { lines }]) => total + lines[key], 0)
    const percent = (100 * sum('covered')) / sum('total')
    const threshold = STREAM_PACKAGES.includes(folder) ? 100 : 95
    const met = percent >= threshold
    console.log(`${folder}: ${percent.toFixed(2)}% of lines${met ? '' : `, below ${threshold}%`}`)
    if (!met) process.exitCode = 1
  }
}

/** Such a source file compiles to nothing, so it is never loaded and has no lines to run. */
function holdsOnlyTypes(source) {
  const compiled = source.replace(/(.*[\\/])src([\\/].*)\.ts$/, '$1dist$2.js')
  return (
    readFileSync(compiled, 'utf8')
      .replace(/^\/\/.*/gm, '')
      .trim() === 'export {};'
  )
}
