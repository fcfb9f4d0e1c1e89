// Installs the newest Node.js, or updates an earlier install. The Node.js project publishes no npm
// package of its own, so conda-forge's build comes first, and the `node` package is for machines
// without micromamba.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../workspace.js'
import { npmInstall, output, shared, writeFiles } from './shell.js'

const cache = join(root, 'node_modules', '.cache')

async function fromCondaForge() {
  const folder = join(cache, 'newest-node-conda-forge')
  const program = join(folder, 'bin', 'node')
  const command = ['micromamba', existsSync(program) ? 'update' : 'create', '--yes']
  const channel = ['--override-channels', '--channel', 'conda-forge']
  await output(root, [...command, '--prefix', folder, ...channel, 'nodejs'])
  return program
}

async function fromNpm() {
  const folder = join(cache, 'newest-node-npm')
  await npmInstall(writeFiles(folder, { 'package.json': { private: true } }), [
    '--no-prefer-offline',
    'node@latest',
  ])
  return join(folder, 'node_modules', 'node', 'bin', 'node')
}

const hasMicromamba = () => spawnSync('micromamba', ['--version']).status === 0

/** Gives the full path of the program. */
export const newestNode = shared(() => (hasMicromamba() ? fromCondaForge() : fromNpm()))
