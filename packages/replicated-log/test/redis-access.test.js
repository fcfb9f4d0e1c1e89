// Users that have exactly the commands in the README, passwords, and Sentinel over TLS.
import { readFileSync } from 'node:fs'
import {
  askRedis,
  freePort,
  HOST,
  installedWithRedis,
  makeCertificates,
  needs,
  startRedis,
  startReplicatedRedis,
  startSentinelOf,
  until,
} from '@millrace/test-harness'
import t from 'tap'
import { parseConnectionString } from '../dist/channels/redis/connection-string.js'
import { join, PATIENT, range } from './members.js'
import { portOf, warning } from './redis-sentinels.js'

const README = readFileSync(new URL('../README.md', import.meta.url), 'utf8')
const PASSWORD = 'a+b=c%20d%26'

/** Makes the user `name`, with the rights in the README's paragraph on that `kind` of user. */
function addUser(server, kind, name, { without } = {}) {
  const [paragraph] = new RegExp(`A ${kind} user needs.*?\n\n`, 's').exec(README)
  const rights = [...paragraph.matchAll(/`(?:([A-Z|-]+)|(allchannels)|(millrace:.*?))`/g)]
    .filter(([, command]) => !without || command !== without)
    .map(([, command, channels, keys]) =>
      command ? `+${command}` : (channels ?? `~${keys.replace('<channelName>', name)}`),
    )
  const password = `>${decodeURIComponent(PASSWORD)}`
  const reply = askRedis(server, 'ACL', 'SETUSER', name, 'on', password, 'resetchannels', ...rights)
  if (reply !== 'OK') throw new Error(reply)
}

async function start(t, version, channel) {
  const { replicatedLog } = await import(installedWithRedis(t, version))
  const member = replicatedLog({
    id: 'a',
    clusterSize: 1,
    electionTimeout: PATIENT,
    channel: { name: 'redis', channelName: `v${version}`, ...channel },
  })
  t.teardown(() => member.close())
  return member.on('warning', () => {})
}

/** Fails over once the replica has all, and checks that each member goes on. */
async function failOver(t, { master, replica, sentinel }, members) {
  const lengths = (server) =>
    `${[4, 5, 6].map((version) => askRedis(server, '-n', 1, 'XLEN', `millrace:{v${version}}:log`))}`
  await until(() => lengths(replica) === lengths(master))
  const moved = members.map((member) => warning(member, /Sentinel has made/))
  await until(() => askRedis(sentinel, 'SENTINEL', 'FAILOVER', 'main') === 'OK')
  await Promise.all(moved)
  for (const member of members) t.equal(await member.append('after'), 1)
}

t.setTimeout(120_000)
t.jobs = 3

t.test('a password is read the same way wherever it stands', async (t) => {
  const address = `${HOST}:${await freePort()}`
  const readers = [
    (text) => parseConnectionString(`redis://${text}:${text}@${address}`),
    (text) => parseConnectionString(`redis+sentinel://${text}:${text}@${address}/main`),
    (text) =>
      parseConnectionString(
        `redis+sentinel://${address}/main?sentinelUsername=${text}&sentinelPassword=${text}`,
      ).sentinel,
  ]
  for (const read of readers) {
    for (const text of ['a+b', 'YQ==', 'a b', 'a@b,c', 'é', encodeURIComponent('%+&#/?: ')]) {
      const { username, password } = read(text).account
      t.same([username, password], Array(2).fill(decodeURIComponent(text)), text)
    }
    t.throws(() => read('100%'), /%25/)
  }
})

t.test(
  "the README's Redis user can do all that a member does",
  needs('redis-server'),
  async (t) => {
    const redis = await startRedis(t)
    addUser(redis, 'Redis', 'c')
    const connectionString = `redis://c:${PASSWORD}@${HOST}:${portOf(redis)}/1`
    const channel = { name: 'redis', channelName: 'c', connectionString }
    const first = join(t, 'a', channel, { snapshots: 2 })
    await until(async () => {
      for (const n of range(3)) await first.append(n)
      return askRedis(redis, '-n', 1, 'HGET', 'millrace:{c}:facts', 'trimmed')
    })
    const second = join(t, 'b', channel, { snapshots: 2 })
    await second.append('last')
    t.ok(second.restored)
  },
)

t.test("the README's users follow a failover", needs('redis-server'), async (t) => {
  const { master, replica } = await startReplicatedRedis(t)
  const sentinel = await startSentinelOf(t, portOf(master))
  const members = []
  for (const version of [4, 5, 6]) {
    const user = `v${version}`
    for (const server of [master, replica]) addUser(server, 'Redis', user)
    addUser(sentinel, 'Sentinel', user, { without: version === 5 && 'PSUBSCRIBE' })
    const login = `sentinelUsername=${user}&sentinelPassword=${PASSWORD}`
    const connectionString = `redis+sentinel://${user}:${PASSWORD}@${HOST}:${portOf(sentinel)}/main/1?${login}`
    members.push(await start(t, version, { connectionString }))
    t.equal(await members.at(-1).append('before'), 0)
  }
  await until(
    () => askRedis(sentinel, 'CLIENT', 'LIST').match(/psub=2 .* user=v[46]/g)?.length === 2,
  )
  await failOver(t, { master, replica, sentinel }, members)

  const refused = members.map((member) => warning(member, /The Sentinel at .*WRONGPASS/))
  askRedis(sentinel, 'ACL', 'DELUSER', 'v4', 'v5', 'v6')
  for (const each of refused) t.match(await each, { code: 'REPLICATED_LOG_SENTINEL' })
})

t.test('Sentinel over TLS', needs('redis-server'), async (t) => {
  const files = makeCertificates(t)
  const [ca, cert, key] = [files.ca, files.cert, files.key].map((path) => readFileSync(path))
  const [masterPort, replicaPort, port] = [await freePort(), await freePort(), await freePort()]
  const settings = (port) => [
    ['tls-port', `${port}`],
    ['tls-cert-file', files.cert],
    ['tls-key-file', files.key],
    ['tls-ca-cert-file', files.ca],
    ['tls-replication', 'yes'],
  ]
  const flags = (port) => settings(port).flatMap(([name, value]) => [`--${name}`, value])
  const master = await startRedis(t, [...flags(masterPort), '--repl-diskless-sync-delay', '0'])
  const replica = await startRedis(t, [...flags(replicaPort), '--replicaof', HOST, `${masterPort}`])
  await until(() => askRedis(replica, 'INFO', 'replication').includes('master_link_status:up'))
  const lines = settings(port).map(([name, value]) => `${name} "${value}"`)
  const sentinel = await startSentinelOf(t, masterPort, lines)

  const connectionString = `rediss+sentinel://${HOST}:${port}/main/1`
  const members = []
  for (const version of [4, 5, 6]) {
    for (const tls of [{ ca }, { cert, key }]) {
      const member = await start(t, version, { connectionString, tls })
      await t.resolves(warning(member, /Sentinel.*certificate/))
      await member.close()
    }
    members.push(await start(t, version, { connectionString, tls: { ca, cert, key } }))
    t.equal(await members.at(-1).append('before'), 0)
  }
  await failOver(t, { master, replica, sentinel }, members)
})
