// The README's steps for the package managers that look for sibling packages on the registry.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PNPM, publicPackages, root } from '../../workspace.js'
import { emptyProject, tarballFolder, tarballOf } from '../projects.js'
import { folderWith, output, writeFiles } from '../shell.js'
import { tool } from '../tools.js'
import { expectLoads } from './loading.js'

const readOverrides = async (name) => readFileSync(join(await tarballFolder(), name), 'utf8')

/** keys has the deepest tree of siblings. */
async function addKeys(directory, command, env) {
  const keys = publicPackages.find(({ folder }) => folder === 'keys')
  await output(directory, [...command, 'add', await tarballOf(keys)], { env })
  await expectLoads({ directory, prefix: '@millrace/' }, undefined, ['keys'])
}

async function withResolutions(bin) {
  const directory = emptyProject()
  const resolutions = await readOverrides('resolutions.json')
  await output(directory, ['npm', 'pkg', 'set', '--json', `resolutions=${resolutions}`])
  // Each caches a tarball by its version, and so could install an earlier build.
  const cache = folderWith()
  await addKeys(directory, [await tool(bin)], {
    YARN_CACHE_FOLDER: cache,
    BUN_INSTALL_CACHE_DIR: cache,
    YARN_REGISTRY: (await output(root, ['npm', 'config', 'get', 'registry'])).trim(),
  })
}

async function withPnpm() {
  const files = { 'pnpm-workspace.yaml': await readOverrides('pnpm-overrides.yaml') }
  await addKeys(writeFiles(emptyProject(), files), ['npx', '-y', PNPM])
}

export const rows = [
  ['pnpm: tarballs', withPnpm],
  ['yarn: tarballs', () => withResolutions('.bin/yarn')],
  ['bun: tarballs', () => withResolutions('.bin/bun')],
]
