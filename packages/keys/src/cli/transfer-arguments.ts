import { readFileSync } from 'node:fs'
import { posix } from 'node:path'
import { parseArgs } from 'node:util'
import type { KeysOptions } from '../options.js'
import type { Source } from '../transfer/v2-source.js'
import { parse } from './arguments.js'

export const TRANSFER_HELP = `Moves keys into a new store, and backs a store up.

Usage: millrace-keys import SOURCE (--data-dir DIR | --etcd URL,URL) [options]
       millrace-keys export [FILE] (--data-dir DIR | --etcd URL,URL) [options]

import fills a new store, whole or not at all. SOURCE is the URL of an etcd v2
server, the path of an export, or - for an export on standard input.

  --hidden /_PATH          also copy this hidden key or directory; repeatable.
                           A server's listings leave out names that start with _
  --source-ca-file F --source-cert-file F --source-key-file F
  --source-user NAME       with the password in MILLRACE_SOURCE_PASSWORD

export writes one state of a store, hidden keys included, to FILE or to standard
output. The store's servers may be running.

Both take a server's flags for the store:

  --etcd-channel NAME      which key space; default "keys"
  --etcd-ca-file F --etcd-cert-file F --etcd-key-file F
  --etcd-user NAME         with the password in MILLRACE_ETCD_PASSWORD

Exit codes: 0 done, 1 failure or stopped by a signal, 2 wrong usage.
`

export type Transfer =
  | { command: 'import'; options: KeysOptions; source: Source | string }
  | { command: 'export'; options: KeysOptions; file: string }

const TEXT = { type: 'string' } as const
const STORE_FLAGS = {
  'data-dir': TEXT,
  etcd: TEXT,
  'etcd-channel': TEXT,
  'etcd-ca-file': TEXT,
  'etcd-cert-file': TEXT,
  'etcd-key-file': TEXT,
  'etcd-user': TEXT,
  'etcd-compact': { type: 'boolean' },
  'etcd-no-compact': { type: 'boolean' },
} as const
const SOURCE_FLAGS = {
  hidden: { type: 'string', multiple: true },
  'source-ca-file': TEXT,
  'source-cert-file': TEXT,
  'source-key-file': TEXT,
  'source-user': TEXT,
} as const

const parseFlags = (args: string[]) =>
  parseArgs({
    args,
    allowPositionals: true,
    options: { ...STORE_FLAGS, ...SOURCE_FLAGS, help: { type: 'boolean', short: 'h' } },
  })
type Flags = ReturnType<typeof parseFlags>['values']

function checkHidden(given: string): string {
  const path = posix.join('/', given)
  if (path.includes('/_')) return path
  throw new TypeError(`--hidden needs a path with a name that starts with _; got "${given}"`)
}

function authOf({ username, password }: URL, flags: Flags): string | undefined {
  const user = flags['source-user'] ?? decodeURIComponent(username)
  if (!user) return undefined
  const secret = decodeURIComponent(password) || process.env.MILLRACE_SOURCE_PASSWORD
  if (!secret) throw new TypeError("the source's user needs MILLRACE_SOURCE_PASSWORD")
  return `${user}:${secret}`
}

function sourceAt(text: string, flags: Flags): Source {
  const url = URL.canParse(text) ? new URL(text) : undefined
  const path = url?.pathname.replace(/(\/v2(\/keys)?)?\/*$/, '') ?? ''
  // The text is not quoted, since it may hold a password.
  if (!url || !/^https?:$/.test(url.protocol) || path.includes('/v2/keys/')) {
    throw new TypeError('SOURCE must be the URL of one whole server, such as http://HOST:2379')
  }
  const [ca, cert, key] = (['source-ca-file', 'source-cert-file', 'source-key-file'] as const).map(
    (name) => (flags[name] === undefined ? undefined : readFileSync(flags[name])),
  )
  if (!cert !== !key) throw new TypeError('--source-cert-file and --source-key-file go together')
  const tls = ca || cert ? { ca, cert, key } : undefined
  if (tls && url.protocol === 'http:') throw new TypeError('certificates need an https SOURCE')
  const hidden = (flags.hidden ?? []).map(checkHidden)
  return { url: `${url.origin}${path}`, hidden, tls, auth: authOf(url, flags) }
}

/** It gives nothing if help was asked for, and throws a TypeError for wrong usage. */
export function parseTransfer(
  command: Transfer['command'],
  args: string[],
  note: (message: string) => void,
): Transfer | undefined {
  const { values, positionals } = parseFlags(args)
  if (values.help) return undefined
  const [place] = positionals
  if (positionals.length > 1 || place === '' || (command === 'import' && !place)) {
    throw new TypeError(command === 'import' ? 'give one SOURCE' : 'give one FILE, or none')
  }
  const storeArgs = Object.entries(values)
    .filter(([name]) => name in STORE_FLAGS)
    .map(([name, value]) => (value === true ? `--${name}` : `--${name}=${value}`))
  const options = parse(storeArgs, note) as KeysOptions

  const isUrl = /^\w\w+:\/\//.test(place ?? '')
  if (command === 'import' && isUrl) {
    return { command, options, source: sourceAt(place as string, values) }
  }
  if (isUrl) throw new TypeError('export reads --data-dir or --etcd; FILE cannot be a URL')
  const stray = Object.keys(values).find((name) => name in SOURCE_FLAGS)
  if (stray) {
    throw new TypeError(`--${stray} is only for an import from a URL; an export holds every key`)
  }
  return command === 'import'
    ? { command, options, source: place as string }
    : { command, options, file: place ?? '-' }
}
