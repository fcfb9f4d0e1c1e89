// Installs Node.js 24. The Node.js project publishes no npm package of its own, so conda-forge's
// build comes first, and the `node` package is for machines without micromamba.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { root } from '../workspace.js'
import { npmInstall, output, shared, writeFiles } from './shell.js'

const cache = join(root, 'node_modules', '.cache')

async function fromCondaForge() {
  const folder = join(cache, 'node24-conda-forge')
  const program = join(folder, 'bin', 'node')
  if (!existsSync(program)) {
    const create = ['micromamba', 'create', '--yes', '--prefix', folder]
    await output(root, [...create, '--override-channels', '--channel', 'conda-forge', 'nodejs=24'])
  }
  return program
}

async function fromNpm() {
  const folder = join(cache, 'node24-npm')
  const manifest = { private: true, dependencies: { node: '24' } }
  await npmInstall(writeFiles(folder, { 'package.json': manifest }), [])
  return join(folder, 'node_modules', 'node', 'bin', 'node')
}

const hasMicromamba = () => spawnSync('micromamba', ['--version']).status === 0

/** Gives the full path of the program. */
export const node24 = shared(() => (hasMicromamba() ? fromCondaForge() : fromNpm()))
