// The runtimes and tools of the matrix. They are large, so they stay out of the workspace's install.
import { join } from 'node:path'
import { root } from '../workspace.js'
import { newestNode } from './newest-node.js'
import { npmInstall, shared, writeFiles } from './shell.js'

const dependencies = {
  '@types/node': '26',
  bun: '1.5.0',
  deno: '2.9.6',
  jest29: 'npm:jest@29',
  jest30: 'npm:jest@30',
  typescript50: 'npm:typescript@5.0',
  typescript54: 'npm:typescript@5.4',
  webpack: '5',
  yarn: '1',
}

const folder = join(root, 'node_modules', '.cache', 'matrix-tools')
const install = shared(() =>
  npmInstall(writeFiles(folder, { 'package.json': { private: true, dependencies } }), []),
)

/** The full path of a file in one of the packages above. */
export async function tool(path) {
  await install()
  return join(folder, 'node_modules', path)
}

/** For each runtime, the words that come before a script's name. */
export const RUNTIMES = {
  'Node.js, newest': async () => [await newestNode()],
  Bun: async () => [await tool('.bin/bun')],
  Deno: async () => [await tool('.bin/deno'), 'run', '--allow-all'],
}
