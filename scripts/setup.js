// Installs and builds. Each step is skipped when its inputs have not changed.
//   --no-build    only install
//   --for-start   build only what `npm start` needs: the examples, the stream packages and net
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, PNPM, packages, pnpm, root, STREAM_PACKAGES } from './workspace.js'

const forStart = process.argv.includes('--for-start')
const chosen = packages.filter(
  ({ folder }) => !forStart || [...STREAM_PACKAGES, 'examples'].includes(folder),
)

const inputs = [
  ...['package.json', 'pnpm-lock.yaml', 'pnpm-workspace.yaml'].map((name) => join(root, name)),
  ...packages.map(({ directory }) => join(directory, 'package.json')),
]
const hash = createHash('sha256').update(PNPM)
for (const path of inputs) hash.update(readFileSync(path))
const wanted = hash.digest('hex')

const stamp = join(root, 'node_modules', '.setup-stamp')
if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
  // With CI set, pnpm replaces a node_modules made by npm without asking.
  const env = { ...process.env, CI: 'true' }
  // Everything is installed: with --filter and an empty cache, pnpm can idle for a minute.
  pnpm(['install', '--frozen-lockfile', '--ignore-scripts'], { env })
  writeFileSync(stamp, wanted)
}

if (!process.argv.includes('--no-build')) build(chosen)
