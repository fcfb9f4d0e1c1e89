#!/usr/bin/env node
import { codeOf } from '../errors.js'
import { append } from './append.js'
import { type Call, type Command, parse } from './arguments.js'
import { listConsumers, removeConsumer, resetConsumer } from './consumers.js'
import { backup, repair } from './copy.js'
import { HELP, version } from './help.js'
import { stat, verify } from './inspect.js'
import { Interrupted } from './interrupt.js'
import { Output } from './output.js'
import { cat, get, tail } from './print.js'
import { trim } from './trim.js'

const COMMANDS: Record<Command, (call: Call, output: Output) => Promise<void>> = {
  append,
  cat,
  tail,
  get,
  stat,
  verify,
  trim,
  backup,
  repair,
  consumers: listConsumers,
  'reset-consumer': resetConsumer,
  'remove-consumer': removeConsumer,
}

function exitCodeFor(code: string): number {
  if (code === 'USAGE') return 2
  if (code === 'LOG_CORRUPT' || code.startsWith('BLOB_LOG_')) return 3
  if (code === 'LOG_LOCKED') return 4
  if (code === 'INCOMPLETE') return 6
  return code === 'LOG_NOT_FOUND' || code === 'LOG_TRIMMED' ? 5 : 1
}

const output = new Output(process.argv.includes('--json'))
try {
  const call = parse(process.argv.slice(2))
  if (call === 'help') await output.write(HELP)
  else if (call === 'version') await output.result({ version: version() }, [version()])
  else await COMMANDS[call.command](call, output)
} catch (error) {
  const code = codeOf(error)
  // A reader such as `head` has closed the pipe, which is not a failure.
  const readerLeft = ['EPIPE', 'ECONNRESET'].includes(code) && output.failure === error
  if (!readerLeft) {
    await output.error(error as Error)
    process.exitCode = exitCodeFor(code)
  }
  // A shell stops a script only if the command died of the signal.
  if (error instanceof Interrupted) process.kill(process.pid, error.signal)
}
