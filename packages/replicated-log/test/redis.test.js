import { once } from 'node:events'
import { needs, runNode, script, startProxy, startRedis, until } from '@millrace/test-harness'
import t from 'tap'
import { openChannel } from '../dist/channels/index.js'
import { join } from './members.js'
import { Workers } from './workers.js'

const on = (connectionString) => ({ name: 'redis', redisChannel: 'test', connectionString })

const count = (witness, event, { id }) => witness.said(event).filter(([who]) => who === id).length
/** A busy machine can vote a member out before the test does, so no further departure need come. */
const isAbsent = (member, witness) =>
  count(witness, 'depart', member) >= count(witness, 'arrive', member)

// Each process loads the redis package, which takes many seconds on a busy machine.
t.setTimeout(120_000)
t.jobs = 2

t.test(
  'a durable Redis is killed; a member is cut off, and one killed',
  needs('redis-server'),
  async (t) => {
    const redis = await startRedis(t, ['--appendonly', 'yes', '--appendfsync', 'always'])
    const workers = new Workers(t, {})
    await Promise.all(
      ['a', 'b', 'c'].map(async (id) => {
        const proxy = await startProxy(t, redis.url)
        Object.assign(await workers.start(id, { channel: on(proxy.url) }), { proxy })
      }),
    )
    await workers.progress()
    const leader = await workers.leader()
    const [second, third] = workers.all.filter((worker) => worker !== leader)
    leader.proxy.cut()
    await until(() => isAbsent(leader, second))
    leader.proxy.mend()
    await until(() => count(leader, 'depart', leader) >= count(second, 'depart', leader))
    await redis.kill()
    await redis.start()
    await workers.progress()
    await second.kill()
    await until(() => isAbsent(second, third))
    t.ok((await workers.check()).terms >= 2)
  },
)

t.test('a Redis that has lost entries stops its members', needs('redis-server'), async (t) => {
  const redis = await startRedis(t)
  const member = join(t, 'a', on(redis.url)).on('warning', () => {})
  await member.append('soon lost')
  const [channel, { signal }] = [openChannel(on(redis.url)), new AbortController()]
  t.teardown(() => channel.close())
  const following = channel.follow(0, signal)
  const { position } = (await following.next()).value.at(-1)
  await following.return()
  const failed = once(member, 'error')
  await redis.kill()
  await redis.start()
  t.match(await failed, [{ code: 'REPLICATED_LOG_REWOUND' }])
  for (let i = 0; i <= position; i++) await channel.append('another history', signal)
  await t.rejects(channel.follow(position, signal).next(), {
    cause: { code: 'REPLICATED_LOG_REWOUND' },
  })
})

t.test('passwords, and a server that is down', needs('redis-server'), async (t) => {
  const redis = await startRedis(t, ['--requirepass', 'secret'])
  const as = (password) => on(redis.url.replace('//', `//:${password}@`))
  const member = join(t, 'a', as('secret'))
  t.equal(await member.append(1), 0)
  await member.close()
  for (const channel of [as('wrong'), on(redis.url)]) {
    t.match(await once(join(t, 'b', channel), 'error'), [{ code: 'REPLICATED_LOG_REFUSED' }])
  }
  await redis.kill()
  const code = `import replicatedLog from '${import.meta.resolve('@millrace/replicated-log')}'
    const member = replicatedLog({ id: 'a', clusterSize: 1, channel: ${JSON.stringify(as('secret'))} })
    process.on('warning', () => member.append(1, 0, (error) => member.close(() => console.log(error.message))))`
  t.match(await runNode(t, script(code)), {
    code: 0,
    stdout: /ECONNREFUSED/,
    stderr: /REPLICATED_LOG_FAILING/,
  })
})
