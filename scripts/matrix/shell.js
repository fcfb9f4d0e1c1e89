// Scratch folders outside the checkout, and the commands that run in them.
import { execFile } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const scratch = mkdtempSync(join(tmpdir(), 'millrace-install-'))
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }))

// What `npm run` sets would point a nested npm back at the checkout.
const inherited = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|config_local_prefix)/i.test(name)),
)

/** Makes a new folder that holds `files`. An object among them is written as JSON. */
export function folderWith(files = {}, parent = scratch) {
  const folder = mkdtempSync(join(parent, 'case-'))
  return writeFiles(folder, files)
}

export function writeFiles(folder, files) {
  mkdirSync(folder, { recursive: true })
  for (const [name, content] of Object.entries(files)) {
    writeFileSync(
      join(folder, name),
      typeof content === 'string' ? content : JSON.stringify(content),
    )
  }
  return folder
}

/** Gives the command's standard output, or rejects with everything that it printed. */
export function output(cwd, [command, ...args], { env, timeout = 240_000 } = {}) {
  const options = { cwd, timeout, env: { ...inherited, NO_COLOR: '1', ...env } }
  // On Windows npm is a batch file, which only a shell can start.
  const shell = process.platform === 'win32' && command === 'npm'
  const words = shell ? args.map((word) => `"${word}"`) : args
  return new Promise((resolve, reject) => {
    execFile(command, words, { ...options, shell }, (error, stdout) => {
      if (error)
        reject(new Error(`${error.killed ? 'Timed out. ' : ''}${error.message}\n${stdout}`))
      else resolve(stdout)
    }).stdin.end()
  })
}

export const npmInstall = (cwd, args) =>
  output(cwd, ['npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...args])

/** Runs `make` at the first call, and gives its result to every call. */
export function shared(make) {
  let result
  return () => {
    result ??= make()
    return result
  }
}
