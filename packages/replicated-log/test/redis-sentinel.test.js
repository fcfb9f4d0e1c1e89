import { once } from 'node:events'
import {
  askRedis,
  freePort,
  HOST,
  installedWithRedis,
  needs,
  REDIS_VERSIONS,
  startSentinel,
  until,
} from '@millrace/test-harness'
import t from 'tap'
import { openChannel } from '../dist/channels/index.js'
import { PATIENT } from './members.js'
import { warning } from './redis-sentinels.js'

const on = (rest, channelName = 'c') => ({
  name: 'redis',
  channelName,
  connectionString: `redis+sentinel://${rest}`,
})

async function start(t, version, channel) {
  const { replicatedLog } = await import(installedWithRedis(t, version))
  const member = replicatedLog({ id: 'a', clusterSize: 1, electionTimeout: PATIENT, channel })
  t.teardown(() => member.close())
  return member.on('warning', () => {})
}

const warned = (members, pattern) =>
  Promise.all([...members.values()].map((member) => warning(member, pattern)))

t.setTimeout(120_000)

t.test(
  'every client follows a failover after a restart of the Sentinel',
  needs('redis-server'),
  async (t) => {
    const { master, replica, sentinel } = await startSentinel(t)
    const hosts = `${HOST}:${await freePort()},${new URL(sentinel.url).host}`
    const ask = (server, command, key, ...rest) => askRedis(server, '-n', 1, command, key, ...rest)
    const keyOf = (version, name) => `millrace:{v${version}}:${name}`
    const members = new Map()
    for (const version of REDIS_VERSIONS) {
      const member = await start(t, version, on(`${hosts}/main/1`, `v${version}`))
      t.equal(await member.append('before'), 0)
      members.set(version, member)
    }
    const unconfirmed = warned(members, /No Sentinel confirms/)
    await sentinel.kill()
    await unconfirmed
    await sentinel.start()

    const lengths = (server) =>
      `${REDIS_VERSIONS.map((each) => ask(server, 'XLEN', keyOf(each, 'log')))}`
    await until(() => lengths(replica) === lengths(master))
    const moved = warned(members, /Sentinel has made/)
    await until(() => askRedis(sentinel, 'SENTINEL', 'FAILOVER', 'main') === 'OK')
    await moved
    for (const [version, member] of members) {
      t.equal(await member.append('after'), 1)
      t.match(ask(replica, 'XRANGE', keyOf(version, 'log'), '-', '+'), /before.*after/s)
    }

    await sentinel.kill()
    for (const member of members.values()) t.equal(await member.append('with no Sentinel'), 2)
  },
)

t.test('a Sentinel that is down is named', async (t) => {
  const channel = on(`${HOST}:${await freePort()}/main`)
  for (const version of [4, 5, 6]) {
    t.match(await once(await start(t, version, channel), 'warning'), [
      { code: 'ECONNREFUSED', message: /Sentinel/ },
    ])
  }
})

t.test('a connection string needs every port and the name of the master', async (t) => {
  const host = `${HOST}:${await freePort()}`
  for (const rest of [`${HOST}/main`, `${host},${HOST}/main`, `${host},/main`, host, `${host}/`]) {
    t.throws(() => openChannel(on(rest)), /a port for each host/, rest)
  }
  t.throws(() => openChannel(on(`${host}/main?password=x`)), /only sentinelUsername/)
})
