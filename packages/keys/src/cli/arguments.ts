import { readFileSync } from 'node:fs'
import type { SecureContextOptions } from 'node:tls'
import { parseArgs } from 'node:util'
import type { KeysOptions } from '../options.js'

export const HELP = `Serves the etcd v2 keys API.

Usage: millrace-keys --data-dir DIR [options]     on this machine
       millrace-keys --etcd URL,URL [options]     as one of several, on an etcd v3 cluster
       millrace-keys import SOURCE [options]      fill a new store; see import --help
       millrace-keys export [FILE] [options]      back a store up; see export --help

  --listen HOST:PORT       default 127.0.0.1:2379
  --advertise URL          what /v2/members tells clients, if not that
  --name NAME              default: this machine's name
  --cert-file F --key-file F
                           serve TLS
  --trusted-ca-file F      require client certificates from this authority
  --insecure               listen beyond loopback without requiring them
  --cors ORIGIN,ORIGIN     let web pages from these origins in, or * for all; default none
  --host-whitelist H,H     without TLS, answer only requests for these hosts; default all

  --etcd-channel NAME      which key space; default "keys"
  --etcd-ca-file F --etcd-cert-file F --etcd-key-file F
  --etcd-user NAME         with the password in MILLRACE_ETCD_PASSWORD
  --etcd-compact           compact etcd's history, which all its users share
  --etcd-no-compact        never do; by default it is done if etcd holds only Millrace's keys

  --max-value-bytes N      default, and at most, 1048576
  --max-key-depth N        default 64
  --max-key-bytes N        default 4096
  --max-waiters N          default 10000
  --snapshot-every N       default 10000 writes
  --version                print the version

Exit codes: 0 after SIGTERM, SIGINT or removal from the cluster, 1 failure, 2 wrong usage.
`

const TEXTS = [
  ...[
    'data-dir',
    'etcd',
    'listen',
    'advertise',
    'name',
    'cert-file',
    'key-file',
    'trusted-ca-file',
  ],
  ...['etcd-channel', 'etcd-ca-file', 'etcd-cert-file', 'etcd-key-file', 'etcd-user'],
  ...['max-value-bytes', 'max-key-depth', 'max-key-bytes', 'max-waiters', 'snapshot-every'],
]

/** It gives nothing if help was asked for, and throws a TypeError for wrong usage. */
export function parse(args: string[], note: (message: string) => void): KeysOptions | undefined {
  const { values } = parseArgs({
    args,
    options: {
      ...Object.fromEntries(TEXTS.map((name) => [name, { type: 'string' } as const])),
      insecure: { type: 'boolean' },
      cors: { type: 'string', multiple: true },
      'host-whitelist': { type: 'string', multiple: true },
      'etcd-compact': { type: 'boolean' },
      'etcd-no-compact': { type: 'boolean' },
      help: { type: 'boolean', short: 'h' },
    },
  })
  if (values.help) return undefined
  const text = values as object as Record<string, string | undefined>
  const count = (name: string): number | undefined => {
    const given = text[name]
    if (given !== undefined && !/^\d+$/.test(given)) {
      throw new TypeError(`--${name} needs a whole number; got "${given}"`)
    }
    return given === undefined ? undefined : Number(given)
  }
  const pems = (...names: string[]): SecureContextOptions | undefined => {
    const [cert, key, ca] = names.map((name) =>
      text[name] === undefined ? undefined : readFileSync(text[name]),
    )
    return cert || key || ca ? { cert, key, ca } : undefined
  }

  const listen = text.listen ?? '127.0.0.1:2379'
  const [, bracketed, plain, port] = listen.match(/^(?:\[(.+)\]|([^:/]+)):(\d+)$/) ?? []
  if (!port) throw new TypeError(`--listen needs HOST:PORT; got "${listen}"`)
  const stray =
    text.etcd === undefined && Object.keys(values).find((name) => name.startsWith('etcd-'))
  if (stray) throw new TypeError(`--${stray} needs --etcd`)
  if (text.etcd === undefined && !text['data-dir']) {
    throw new TypeError('give --data-dir DIR or --etcd URL,URL')
  }
  if (text.etcd && text['data-dir']) {
    note('with --etcd the keys are in etcd, and --data-dir is not used')
  }
  if (values['etcd-compact'] && values['etcd-no-compact']) {
    throw new TypeError('give --etcd-compact or --etcd-no-compact, not both')
  }
  const username = text['etcd-user']
  const password = username && process.env.MILLRACE_ETCD_PASSWORD
  if (username && !password) throw new TypeError('--etcd-user needs MILLRACE_ETCD_PASSWORD')

  return {
    channel:
      text.etcd === undefined
        ? { name: 'file', directory: text['data-dir'] as string }
        : {
            name: 'etcd',
            endpoints: text.etcd.split(',').map((url) => url.trim()),
            channelName: text['etcd-channel'] ?? 'keys',
            tls: pems('etcd-cert-file', 'etcd-key-file', 'etcd-ca-file'),
            username,
            password,
            compact: values['etcd-no-compact'] ? false : values['etcd-compact'],
          },
    host: bracketed ?? plain,
    port: Number(port),
    tls: pems('cert-file', 'key-file', 'trusted-ca-file'),
    insecure: values.insecure,
    cors: values.cors?.join(),
    hostWhitelist: values['host-whitelist']?.join(),
    name: text.name,
    advertise: text.advertise,
    maxValueBytes: count('max-value-bytes'),
    maxKeyDepth: count('max-key-depth'),
    maxKeyBytes: count('max-key-bytes'),
    maxWaiters: count('max-waiters'),
    snapshotEvery: count('snapshot-every'),
  }
}
