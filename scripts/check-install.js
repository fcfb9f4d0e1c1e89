// Installs the packages outside the checkout, as users do, and runs each row of docs/platforms.md.
//   npm run check-install               every row
//   npm run check-install -- jest deno  only the rows whose names hold one of these words
import { availableParallelism } from 'node:os'

const GROUPS = [
  'lock',
  'loading',
  'runtimes',
  'typescript',
  'jest',
  'bundlers',
  'restricted',
  'package-managers',
]

const words = process.argv.slice(2).map((word) => word.toLowerCase())
const groups = await Promise.all(GROUPS.map((name) => import(`./matrix/rows/${name}.js`)))
const queue = groups
  .flatMap(({ rows }) => rows)
  .filter(([name]) => words.length === 0 || words.some((word) => name.toLowerCase().includes(word)))
if (queue.length === 0) {
  console.error(`No row has ${words.join(' or ')} in its name.`)
  process.exit(2)
}

async function work() {
  while (queue.length > 0) {
    const [name, check] = queue.shift()
    const start = performance.now()
    try {
      await check()
      console.log(`ok   ${name} (${((performance.now() - start) / 1000).toFixed(1)} s)`)
    } catch (error) {
      console.log(`FAIL ${name}\n${error.message}`)
      process.exitCode = 1
    }
  }
}

// Installs spend their time waiting, so there is one worker more than there are cores.
await Promise.all(Array.from({ length: availableParallelism() + 1 }, work))
