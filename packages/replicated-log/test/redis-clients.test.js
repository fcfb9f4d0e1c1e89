import { once } from 'node:events'
import { readFileSync } from 'node:fs'
import { networkInterfaces } from 'node:os'
import {
  askRedis,
  freePort,
  HOST,
  installedWithRedis,
  makeCertificates,
  needs,
  startRedis,
  until,
} from '@millrace/test-harness'
import t from 'tap'
import { openChannel } from '../dist/channels/index.js'
import { PATIENT, range } from './members.js'

const hasIpv6 = Object.values(networkInterfaces())
  .flat()
  .some(({ address }) => address === '::1')

/** Two nodes, of which the first holds no slot. */
async function startCluster(t) {
  const start = async () => {
    const bus = await freePort()
    const node = await startRedis(t, ['--cluster-enabled', 'yes', '--cluster-port', `${bus}`])
    return Object.assign(node, { bus })
  }
  const [empty, full] = await Promise.all([start(), start()])
  askRedis(full, 'CLUSTER', 'ADDSLOTSRANGE', 0, 16383)
  askRedis(empty, 'CLUSTER', 'MEET', HOST, new URL(full.url).port, full.bus)
  const isUp = (node) => askRedis(node, 'CLUSTER', 'INFO').includes('cluster_state:ok')
  return { empty, full, ready: () => until(() => isUp(empty) && isUp(full)) }
}

t.test('versions 4, 5 and 6 of the client', needs('redis-server'), async (t) => {
  const cluster = await startCluster(t)
  const files = makeCertificates(t)
  const [ca, cert, key] = [files.ca, files.cert, files.key].map((path) => readFileSync(path))
  const tlsPort = await freePort()
  const redis = await startRedis(t, [
    ...['--bind', HOST, ...(hasIpv6 ? ['::1'] : []), '--tls-port', `${tlsPort}`],
    ...['--tls-cert-file', files.cert, '--tls-key-file', files.key, '--tls-ca-cert-file', files.ca],
  ])
  askRedis(redis, 'ACL', 'SETUSER', 'a@b', 'on', '>p:/%', '~*', '+@all')
  askRedis(redis, 'ACL', 'SETUSER', 'reader', 'on', '>p', '~*', '+@all', '-xadd')
  const as = (account) => redis.url.replace('//', `//${account}@`)
  const secure = `rediss://${HOST}:${tlsPort}`

  const starts = new Map()
  for (const version of [4, 5, 6]) {
    const { replicatedLog } = await import(installedWithRedis(t, version))
    const start = (t, connectionString, more, options) => {
      const channel = {
        name: 'redis',
        channelName: t.fullname + version,
        connectionString,
        ...more,
      }
      const member = replicatedLog({
        id: 'a',
        clusterSize: 1,
        electionTimeout: PATIENT,
        channel,
        ...options,
      })
      t.teardown(() => member.close())
      return member
    }
    starts.set(version, start)

    await t.test(`${version}: a user, a database, and a snapshot`, async (t) => {
      const url = `${as('a%40b:p%3A%2F%25')}/${version}`
      let total = 0
      const options = {
        snapshotEvery: 2,
        snapshot: () => total,
        restore: (saved) => (total = saved),
      }
      const counter = () =>
        start(t, url, {}, options).on('committed', ({ data }) => (total += data))
      const first = counter()
      for (const n of range(5)) await first.append(n)
      await until(() => askRedis(redis, '-n', version, 'KEYS', '*:snapshot'))
      await first.close()
      total = 0
      await counter().append(100)
      t.equal(total, 110)
    })

    await t.test(`${version}: refusals`, async (t) => {
      for (const url of [as('reader:p'), as('reader:wrong'), `${redis.url}/99`]) {
        t.match(await once(start(t, url), 'error'), [{ code: 'REPLICATED_LOG_REFUSED' }], url)
      }
    })

    await t.test(`${version}: a client certificate`, async (t) => {
      t.equal(await start(t, secure, { tls: { ca, cert, key } }).append(1), 0)
      for (const tls of [{ ca }, undefined]) {
        const warnings = []
        const member = start(t, secure, { tls }).on('warning', ({ message }) =>
          warnings.push(message),
        )
        await until(() => warnings.length >= 6 && /certificate/.test(warnings))
        await t.resolves(member.close(), 'a refusal gives warnings, and no crash')
      }
    })

    await t.test(`${version}: IPv6`, { skip: !hasIpv6 && 'no IPv6 on loopback' }, async (t) => {
      t.equal(await start(t, redis.url.replace(HOST, '[::1]')).append(1), 0)
    })
  }

  await t.test('a cluster redirects a member to the node with its keys', async (t) => {
    await cluster.ready()
    for (const start of starts.values()) t.equal(await start(t, cluster.empty.url).append(1), 0)
    t.equal(askRedis(cluster.full, 'KEYS', '*:log').split('\n').length, 3)
  })
})

t.test('options that cannot work are refused at once', async (t) => {
  const address = `${HOST}:${await freePort()}`
  const open = (connectionString, tls) => () =>
    openChannel({ name: 'redis', channelName: 'c', connectionString, tls })
  t.throws(open(`redis://${address}`, {}), /needs a rediss:/)
  t.throws(open(`redis://${address}/first`), /must be like/)
  t.throws(open(`redis://:100%@${address}`), /%25/)
  t.throws(open(`rediss://${address}`, { cert: 'a/path.pem' }), /PEM/)
})
