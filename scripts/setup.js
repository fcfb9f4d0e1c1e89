// Installs and builds. Each step is skipped when its inputs have not changed.
import { createHash } from 'node:crypto'
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, PNPM, packages, pnpm, root } from './workspace.js'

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
  pnpm(['install', '--frozen-lockfile', '--ignore-scripts'], { env })
  writeFileSync(stamp, wanted)
}

if (!process.argv.includes('--no-build')) build(packages)
