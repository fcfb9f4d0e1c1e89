import { fileURLToPath } from 'node:url'
import { runNode } from '@millrace/test-harness'

export const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url))
export const cli = (t, args, options) => runNode(t, [MAIN, ...args], options)
export const json = async (t, ...args) => JSON.parse((await cli(t, [...args, '--json'])).stdout)

/** Runs a command on a pseudo-terminal, where stdout and stderr both come as `stdout`. */
export const ON_TERMINAL = ['sh', '-c', 'script -qec "$*" /dev/null', '-']
