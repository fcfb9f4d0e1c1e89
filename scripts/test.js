// Runs the tests under c8, and holds each package to its own coverage threshold.
//   npm test                      every package
//   npm test -- writable log      only these
//   npm test -- --no-coverage
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, sep } from 'node:path'
import { parseArgs } from 'node:util'
import { node, packages, root, STREAM_PACKAGES, toolPath } from './workspace.js'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { 'no-coverage': { type: 'boolean' } },
})
const unknown = positionals.find((name) => !packages.some(({ folder }) => folder === name))
if (unknown) {
  console.error(`There is no package "${unknown}".`)
  process.exit(2)
}
const chosen = packages.filter(({ folder }) => !positionals.length || positionals.includes(folder))

const files = chosen
  .filter(({ directory }) => existsSync(join(directory, 'test')))
  .flatMap(({ folder, directory }) =>
    readdirSync(join(directory, 'test'))
      .filter((name) => name.endsWith('.test.js'))
      .map((name) => `packages/${folder}/test/${name}`),
  )
const runner = [join(root, 'scripts', 'run-tap.js'), ...files]

if (values['no-coverage']) {
  node(runner)
} else {
  const include = chosen.map(({ folder }) => `--include=packages/${folder}/src/**`)
  node([toolPath('c8'), ...include, process.execPath, ...runner])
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
