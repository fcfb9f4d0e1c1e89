// Stand-ins for Sentinels, which say what a test tells them to.
import { createServer } from 'node:net'
import { HOST, listen, until } from '@millrace/test-harness'

export const portOf = (server) => new URL(server.url).port

/** Resolves to the member's next warning whose message matches. */
export const warning = (member, pattern) =>
  new Promise((resolve) =>
    member.on('warning', (error) => pattern.test(error.message) && resolve(error)),
  )

export const through = (sentinels) => ({
  name: 'redis',
  channelName: 'c',
  connectionString: `redis+sentinel://${sentinels.map((each) => `${HOST}:${portOf(each)}`)}/main`,
})

const encode = (value) =>
  Array.isArray(value)
    ? `*${value.length}\r\n${value.map(encode).join('')}`
    : `$${`${value}`.length}\r\n${value}\r\n`

/**
 * Its fields may be changed at any time. `reply` replaces every answer, and '' is silence.
 * `promoted` is the new master of a failover that this Sentinel leads.
 */
export async function fakeSentinel(t, fields) {
  const sentinel = { epoch: 0, peers: [], questions: 0, ...fields }
  const subscribers = new Set()
  const where = (server) => ['ip', HOST, 'port', portOf(server)]

  function answer(socket, [command, ...args]) {
    if (/^psubscribe$/i.test(command)) {
      subscribers.add(socket)
      return args
        .map((name, i) => `>3\r\n${encode('psubscribe')}${encode(name)}:${i + 1}\r\n`)
        .join('')
    }
    if (command !== 'SENTINEL') return '+OK\r\n'
    if (args[0] === 'MASTER') sentinel.questions++
    const { reply, master, promoted, epoch, peers } = sentinel
    if (reply !== undefined) return reply
    if (args[0] === 'SENTINELS') return encode(peers.map(where))
    if (args[0] !== 'MASTER') return encode([HOST, portOf(promoted)])
    const flags = promoted ? 'master,failover_in_progress' : 'master'
    return encode([...where(master), 'flags', flags, 'config-epoch', epoch])
  }

  const server = createServer((socket) => {
    socket.on('error', () => {}).on('close', () => subscribers.delete(socket))
    socket.on('data', (data) => {
      for (const request of `${data}`.split(/^\*\d+\r\n/m).slice(1)) {
        const words = request.split('\r\n').filter((_, i) => i % 2)
        socket.write(answer(socket, words))
      }
    })
  })
  return Object.assign(sentinel, {
    url: `redis://${HOST}:${await listen(t, server)}`,
    subscribers,
    announce() {
      const words = ['pmessage', '+switch-master', '+switch-master', 'main']
      for (const socket of subscribers) socket.write(encode(words).replace('*', '>'))
    },
    /** Resolves once a member has acted on an answer that was given after this call. */
    consulted(before = sentinel.questions) {
      return until(() => sentinel.questions >= before + 3)
    },
  })
}
