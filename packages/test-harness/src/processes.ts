// Child processes that run a few lines of code.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process'
import { once } from 'node:events'
import { readAll } from './streams.js'
import type { Test } from './temporary.js'

export interface ProgramOptions {
  cwd?: string
  env?: Record<string, string>
  /** A command that runs Node.js, such as `['prlimit', '--fsize=1000']`. */
  under?: string[]
  input?: string | Uint8Array
}

export interface Outcome {
  code: number | null
  stdout: string
  stderr: string
  bytes: Buffer
}

/** Starts Node.js with `args`. The process is killed when the test ends. */
export function startNode(
  t: Test,
  args: string[],
  { cwd, env, under = [] }: ProgramOptions = {},
): ChildProcessWithoutNullStreams {
  const [command, ...rest] = [...under, process.execPath, ...args] as [string, ...string[]]
  // The test runner's loaders would slow every child; a file size limit would cut its coverage file.
  const coverage = under.includes('prlimit') ? { NODE_V8_COVERAGE: '' } : {}
  const child = spawn(command, rest, {
    cwd,
    env: { ...process.env, NODE_OPTIONS: '', ...coverage, ...env },
  })
  t.teardown(() => child.kill('SIGKILL'))
  return child
}

/** The arguments that run `code` as an ES module. */
export const script = (code: string): string[] => ['--input-type=module', '--eval', code]

/** Runs `code` until it has printed `count` lines, kills it with SIGKILL, and gives all its lines. */
export async function killAfterLines(t: Test, code: string, count: number): Promise<string[]> {
  const child = startNode(t, script(code))
  const [stderr, exited] = [readAll(child.stderr), once(child, 'exit')]
  let text = ''
  for await (const chunk of child.stdout) {
    text += chunk
    if (text.split('\n').length > count) child.kill('SIGKILL')
  }
  if ((await exited)[1] !== 'SIGKILL') throw new Error(`It ended by itself: ${await stderr}`)
  return text.split('\n').slice(0, -1)
}

export async function runNode(t: Test, args: string[], options?: ProgramOptions): Promise<Outcome> {
  const child = startNode(t, args, options)
  child.stdin.on('error', () => {}).end(options?.input)
  const [bytes, stderr, [code]] = await Promise.all([
    readAll(child.stdout),
    readAll(child.stderr),
    once(child, 'close'),
  ])
  // Node.js prints this when an exit stops a worker thread that is saving its coverage.
  const own = `${stderr}`.replaceAll('Failed to stringify coverage profile result\n', '')
  return { code, stdout: `${bytes}`, stderr: own, bytes }
}
