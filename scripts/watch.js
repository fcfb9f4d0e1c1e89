// Builds and runs some packages' tests, and does so again whenever their sources or tests change.
//   npm run watch -- writable readable
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, watch } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { packages, root } from './workspace.js'

/** An editor's save is often several events, this many milliseconds apart at most. */
const SETTLE_TIME = 100

const names = process.argv.slice(2)
const chosen = packages.filter(({ folder }) => names.includes(folder))
if (names.length === 0 || chosen.length < new Set(names).size) {
  console.error(`Name one or more of: ${packages.map(({ folder }) => folder).join(', ')}`)
  process.exit(2)
}

async function succeeds(script, ...args) {
  const child = spawn(process.execPath, [join(root, 'scripts', script), ...args], {
    stdio: 'inherit',
  })
  const [code] = await once(child, 'close')
  return code === 0
}

let noteChange
const folders = chosen.flatMap(({ directory }) => [join(directory, 'src'), join(directory, 'test')])
for (const folder of folders.filter(existsSync)) {
  watch(folder, { recursive: true }, () => noteChange())
}

while (true) {
  const changed = new Promise((resolve) => {
    noteChange = resolve
  })
  if (await succeeds('setup.js')) await succeeds('test.js', '--no-coverage', ...names)
  console.log('Waiting for a change.')
  await changed
  await sleep(SETTLE_TIME)
}
