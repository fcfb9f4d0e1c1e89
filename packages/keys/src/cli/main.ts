#!/usr/bin/env node
import { readFileSync } from 'node:fs'
import { serveKeys } from '../server.js'
import { HELP, parse } from './arguments.js'
import { runTransfer } from './transfer.js'
import { warningPrinter } from './warnings.js'

const REWOUND =
  'stopped, because the log is no longer the one that this server read (REPLICATED_LOG_REWOUND), as after ' +
  'a restore from a backup. Writes that it acknowledged may be gone. Start it again to serve what the log now holds'

const say = (message: string): void =>
  console.error(`millrace-keys: ${message.replace(/\s*\n\s*/g, ' ')}`)

const onWarning = warningPrinter(say)

const stopping = new AbortController()
// A second signal of the same kind ends it at once.
for (const name of ['SIGTERM', 'SIGINT']) process.once(name, () => stopping.abort())

try {
  const [command, ...rest] = process.argv.slice(2)
  const isTransfer = command === 'import' || command === 'export'
  const wantsVersion = [command, ...rest].includes('--version')
  const options = isTransfer || wantsVersion ? undefined : parse(process.argv.slice(2), say)
  if (wantsVersion) {
    console.log(
      JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')).version,
    )
  } else if (isTransfer) {
    await runTransfer(command, rest, stopping.signal, say)
  } else if (options) {
    const server = await serveKeys({ ...options, signal: stopping.signal, onWarning })
    stopping.signal.addEventListener('abort', () => server.close().catch(() => {}))
    console.log(`Listening on ${server.url}`)
    await server.closed
  } else {
    process.stdout.write(HELP)
  }
} catch (error) {
  const { name, message, code, host } = error as Error & { code?: string; host?: string }
  const misuse = name === 'TypeError' || name === 'RangeError'
  if (code === 'KEYS_INSECURE') {
    say(
      `anyone who can reach ${host} could read and change every key; give --trusted-ca-file, or --insecure`,
    )
  } else if (code === 'REPLICATED_LOG_REWOUND') {
    say(REWOUND)
  } else if (name !== 'AbortError') {
    say(misuse ? `${message} (see --help)` : message)
  }
  if (name !== 'AbortError') process.exitCode = misuse || code === 'KEYS_INSECURE' ? 2 : 1
}
