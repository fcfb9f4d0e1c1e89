import { execFileSync } from 'node:child_process'
import { cpSync, mkdirSync, realpathSync, symlinkSync } from 'node:fs'
import { basename, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import type { Server } from './servers.js'
import { HOST } from './sockets.js'
import { type Test, tempFolder } from './temporary.js'

const pathOf = (relative: string): string =>
  realpathSync(fileURLToPath(new URL(relative, import.meta.url)))

/** Runs one command on `server` with redis-cli, and gives what that prints. */
export function askRedis(server: Server, ...command: (string | number)[]): string {
  const address = ['-h', HOST, '-p', new URL(server.url).port]
  return `${execFileSync('redis-cli', [...address, ...command.map(String)])}`.trim()
}

/** The URL of replicated-log's entry point, installed beside that major version of `redis`. */
export function installedWithRedis(t: Test, version: 4 | 5 | 6): string {
  const source = pathOf('../../replicated-log')
  if (version === 6) return pathToFileURL(join(source, 'dist/index.js')).href
  const folder = tempFolder(t)
  const filter = (path: string): boolean => basename(path) !== 'cjs' && !/\.(map|ts)$/.test(path)
  for (const name of ['dist', 'package.json']) {
    cpSync(join(source, name), join(folder, name), { recursive: true, filter })
  }
  mkdirSync(join(folder, 'node_modules'))
  symlinkSync(join(source, 'node_modules/@millrace'), join(folder, 'node_modules/@millrace'))
  symlinkSync(pathOf(`../node_modules/redis${version}`), join(folder, 'node_modules/redis'))
  return pathToFileURL(join(folder, 'dist/index.js')).href
}
