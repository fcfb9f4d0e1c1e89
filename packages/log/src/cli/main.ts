#!/usr/bin/env node
import { codeOf } from '../errors.js'
import { HELP, parse } from './arguments.js'
import { COMMANDS } from './commands.js'
import { Output, printable } from './output.js'

function exitCodeFor(code: string): number {
  if (code === 'USAGE') return 2
  if (code === 'LOG_CORRUPT' || code.startsWith('BLOB_LOG_')) return 3
  if (code === 'LOG_LOCKED') return 4
  return code === 'LOG_NOT_FOUND' || code === 'LOG_TRIMMED' ? 5 : 1
}

const output = new Output(process.argv.includes('--json'))
try {
  const call = parse(process.argv.slice(2))
  if (call) await COMMANDS[call.command](call, output)
  else await output.write(HELP)
} catch (error) {
  const code = codeOf(error)
  // A reader such as `head` has had enough, which is no failure.
  const readerLeft = ['EPIPE', 'ECONNRESET'].includes(code) && output.failure === error
  if (!readerLeft) {
    const { message } = error as Error
    const facts = JSON.stringify({ ...(error as object), cause: undefined, message })
    output.endProgress()
    console.error(output.json ? facts : `millrace-log: ${printable(message)}`)
    process.exitCode = exitCodeFor(code)
  }
}
