// What a member makes of Sentinels that are stale, refuse it, or disagree.
import { once } from 'node:events'
import { askRedis, needs, startRedis, startReplicatedRedis, until } from '@millrace/test-harness'
import t from 'tap'
import { chooseMaster } from '../dist/channels/redis/master-choice.js'
import { join } from './members.js'
import { fakeSentinel, portOf, through, warning } from './redis-sentinels.js'

const WRONGPASS = '-WRONGPASS invalid username-password pair\r\n'
const UNKNOWN = '-ERR No such master with that name\r\n'
const REDIS = needs('redis-server')
const isUsed = (redis) => askRedis(redis, 'KEYS', '*') !== ''

function start(t, sentinels) {
  const notices = []
  const member = join(t, 'a', through(sentinels)).on('warning', ({ code, message }) => {
    if (code === 'REPLICATED_LOG_SENTINEL') notices.push(message)
  })
  return Object.assign(member, { notices })
}

t.setTimeout(120_000)
t.jobs = 4

t.test('the choice of a master', async (t) => {
  // 'a1' is the host a at epoch 1, and 'a1?' comes from a Sentinel that has failed since.
  const read = ([host, epoch, failed]) => ({
    address: { host, port: 1 },
    epoch: Number(epoch),
    isFresh: !failed,
  })
  for (const [current, claims, expected, why] of [
    ['', 'a0 b2 c1', 'b2', 'the highest epoch'],
    ['a1', 'a1 a1 b2', 'b2', 'one Sentinel with a newer epoch is enough'],
    ['b1', 'a0 a0 a0', 'b1', 'never an older epoch'],
    ['b1', 'b1?', 'b1', 'no answer changes nothing'],
    ['a2', 'a2? a0 b1', 'a2', 'a Sentinel that fails does not take its epoch back'],
    ['a0', 'b0 a0', 'a0', 'a tie changes nothing'],
    ['a0', 'b0 a0?', 'b0', 'an address that an operator has changed'],
    ['a5', 'a0 a0', 'a0', 'Sentinels that were set up anew with the same master'],
  ]) {
    const { address, epoch } = chooseMaster(
      current ? read(current) : undefined,
      claims.split(' ').map(read),
    )
    t.equal(address.host + epoch, expected, why)
  }
})

t.test('a stale Sentinel leads no member back to the old master', REDIS, async (t) => {
  const [old, master] = await Promise.all([startRedis(t), startRedis(t)])
  const stale = await fakeSentinel(t, { master: old, reply: UNKNOWN })
  const current = await fakeSentinel(t, { master, epoch: 1 })
  const member = start(t, [stale, current])
  t.equal(await member.append('before'), 0)
  const warned = warning(member, /No Sentinel confirms.*for epoch 0/)
  stale.reply = undefined
  current.reply = ''
  t.match(await warned, { code: 'REPLICATED_LOG_SENTINEL' })
  askRedis(master, 'CLIENT', 'KILL', 'TYPE', 'normal')
  t.equal(await member.append('after'), 1)
  t.notOk(isUsed(old))
})

t.test('Sentinels that cannot help are passed over', REDIS, async (t) => {
  const master = await startRedis(t)
  const replies = ['', WRONGPASS, UNKNOWN, '+OK\r\n', '*0\r\n', undefined]
  const sentinels = await Promise.all(replies.map((reply) => fakeSentinel(t, { master, reply })))
  t.equal(await start(t, sentinels).append(1), 0)
})

t.test('a Sentinel that another has named is asked, until it is removed', REDIS, async (t) => {
  const { master, replica } = await startReplicatedRedis(t)
  const named = await fakeSentinel(t, { master })
  const first = await fakeSentinel(t, { master, peers: [named] })
  const member = start(t, [first])
  await member.append(1)
  const moved = warning(member, new RegExp(`has made .*:${portOf(replica)}`))
  Object.assign(named, { promoted: replica, epoch: 1 })
  await t.resolves(moved, 'even while that Sentinel shows the old address beside the new epoch')

  const unconfirmed = warning(member, /No Sentinel confirms/)
  named.reply = UNKNOWN
  await unconfirmed
  Object.assign(first, { master: replica, epoch: 1, peers: [] })
  await first.consulted()
  await until(async () => {
    const { questions } = named
    await first.consulted()
    return named.questions === questions
  })
})

t.test('each spell of refusals gives one warning', REDIS, async (t) => {
  const master = await startRedis(t)
  const [refusing, other] = [await fakeSentinel(t, { master }), await fakeSentinel(t, { master })]
  const member = start(t, [refusing, other])
  await member.append(1)
  for (const reply of [WRONGPASS, undefined, UNKNOWN]) {
    refusing.reply = reply
    await refusing.consulted()
  }
  const refusals = member.notices.filter((message) => message.startsWith('The Sentinel at'))
  t.match(refusals, { length: 2, 0: /WRONGPASS/, 1: /No such master/ })
  t.equal(await member.append(2), 1)
})

t.test('a replica that is named as the master is not used', REDIS, async (t) => {
  const { master, replica } = await startReplicatedRedis(t)
  const sentinel = await fakeSentinel(t, { master: replica })
  const member = start(t, [sentinel])
  t.match(await warning(member, /not a master/), { code: 'REDIS_READONLY' })
  Object.assign(sentinel, { master, epoch: 1 })
  t.equal(await member.append(1), 0)
  await member.close()
  await until(() => sentinel.subscribers.size === 0)
})

t.test('an announcement makes a member ask', REDIS, async (t) => {
  const sentinel = await fakeSentinel(t, { master: await startRedis(t) })
  await start(t, [sentinel]).append(1)
  await until(() => sentinel.subscribers.size > 0)
  // Polling alone asks fewer questions than this before `until` gives up.
  await t.resolves(
    until(() => {
      sentinel.announce()
      return sentinel.questions > 100
    }),
  )
})

t.test('a new member stops only if every Sentinel refuses its login', async (t) => {
  const [refusing, ignorant] = [
    await fakeSentinel(t, { reply: WRONGPASS }),
    await fakeSentinel(t, { reply: UNKNOWN }),
  ]
  const member = start(t, [refusing, ignorant])
  await warning(member, /No Sentinel names the master main.*WRONGPASS.*No such master/)
  ignorant.reply = WRONGPASS
  t.match(await once(member, 'error'), [{ code: 'REPLICATED_LOG_REFUSED', message: /WRONGPASS/ }])
})
