// Places that withhold something: Alpine has no build of the lock's addon, and `--permission` no sync.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { folderIn, fromTarballs } from '../projects.js'
import { output } from '../shell.js'
import { expectWorks, programs } from '../sources.js'
import { RUNTIMES } from '../tools.js'
import { runFaults } from './runtimes.js'

async function checkAlpine() {
  const cwd = folderIn(await fromTarballs(), programs(['as-alpine.cjs']))
  const env = { NODE_OPTIONS: `--require "${join(cwd, 'as-alpine.cjs')}"` }
  const loadAddon = [process.execPath, '-e', "require('fs-native-extensions')"]
  await assert.rejects(output(cwd, loadAddon, { env }), /ADDON_NOT_FOUND/)
  await runFaults([process.execPath], env)
}

async function checkPermission() {
  const cwd = folderIn(await fromTarballs(), programs(['no-sync.cjs']))
  // A log's lock is a socket file, which counts as the network.
  const flags = ['--permission', '--allow-net', '--allow-fs-read=*', `--allow-fs-write=${cwd}`]
  await expectWorks(cwd, [...(await RUNTIMES['Node.js, newest']()), ...flags, 'no-sync.cjs'])
}

export const rows = [
  ['Alpine, simulated: fault cases', checkAlpine],
  ['node --permission', checkPermission],
]
