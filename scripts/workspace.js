// What the scripts know about the repository, and how they run its tools.
import { spawnSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'

// Pinned here, because a `packageManager` field breaks installs from a git URL.
export const PNPM = 'pnpm@12.29.0'
export const STREAM_PACKAGES = ['writable', 'readable', 'net', 'append-stream', 'blob-log']

export const root = dirname(dirname(fileURLToPath(import.meta.url)))

export const readManifest = (directory) =>
  JSON.parse(readFileSync(join(directory, 'package.json'), 'utf8'))

export const packages = readdirSync(join(root, 'packages'))
  .map((folder) => ({ folder, directory: join(root, 'packages', folder) }))
  .filter(({ directory }) => existsSync(join(directory, 'package.json')))
  .map((entry) => ({ ...entry, manifest: readManifest(entry.directory) }))

export const publicPackages = packages.filter(({ manifest }) => !manifest.private)

/** Runs a command to its end. If it fails, so does this process. */
export function run(command, args, options = {}) {
  // On Windows npm and npx are batch files, which only a shell can start.
  const shell = process.platform === 'win32' && ['npm', 'npx'].includes(command)
  const words = shell ? args.map((word) => `"${word}"`) : args
  const result = spawnSync(command, words, { cwd: root, stdio: 'inherit', shell, ...options })
  if (result.status === 0) return result
  console.error(`Failed: ${[command, ...args].join(' ')}`, result.error?.message ?? '')
  process.exit(result.status ?? 1)
}

export const pnpm = (args, options) => run('npx', ['-y', PNPM, ...args], options)

/** The script behind a command of one of the root's dev dependencies. */
export function toolPath(name, command = name) {
  const directory = join(root, 'node_modules', name)
  const { bin } = readManifest(directory)
  return join(directory, bin[command] ?? bin)
}

export const node = (args, options) => run(process.execPath, args, options)

export const build = (selected) =>
  node([toolPath('typescript', 'tsc'), '--build', ...selected.map(({ directory }) => directory)])

export const tarballName = ({ folder, manifest }) => `millrace-${folder}-${manifest.version}.tgz`
