import { once } from 'node:events'
import { askRedis, needs, startRedis } from '@millrace/test-harness'
import t from 'tap'
import { openChannel } from '../dist/channels/index.js'
import { join } from './members.js'

const { signal } = new AbortController()
const REFUSED = { cause: { code: 'REPLICATED_LOG_REFUSED' } }
const snapshotAt = (position) => ({ position, bytes: Buffer.from(`state ${position}`) })

/** Each call that writes, with the commands that it needs. */
const CALLS = {
  'HINCRBY XADD': (channel) => channel.append('record', signal),
  'HGET HSET XTRIM': (channel) => channel.trim(2, signal),
  'HGET XRANGE TIME HGETALL HDEL HSET': (channel) =>
    channel.beat({ session: 's', others: ['o'], lease: 1000, grace: 1000 }, signal),
  'HINCRBY EXPIRE HSET HLEN HGET PERSIST RENAME': (channel) =>
    channel.saveSnapshot(snapshotAt(2), signal),
}

/** The channel's lasting keys, and whether each expires. An unfinished snapshot must expire. */
const DESCRIBE = `
  local lines = {}
  for _, key in ipairs(redis.call('KEYS', ARGV[1] .. '*')) do
    local expires = redis.call('TTL', key) > 0
    if not (expires and string.find(key, ':snapshot:')) then
      table.insert(lines, key .. tostring(expires) .. redis.sha1hex(redis.call('DUMP', key)))
    end
  end
  table.sort(lines)
  return lines`

t.test('one server', needs('redis-server'), async (t) => {
  const redis = await startRedis(t, ['--proto-max-bulk-len', '1mb'])
  const ask = (...command) => askRedis(redis, ...command)
  const on = (channelName, url = redis.url) => ({
    name: 'redis',
    channelName,
    connectionString: url,
  })
  const contents = (name) => ask('EVAL', DESCRIBE, 0, `millrace:{${name}}`)
  const open = (t, ...args) => {
    const channel = openChannel(on(...args))
    t.teardown(() => channel.close())
    return channel
  }
  const filled = async (t, name) => {
    const channel = open(t, name)
    for (const record of 'abc') await channel.append(record, signal)
    await channel.saveSnapshot(snapshotAt(1), signal)
    return channel
  }

  await t.test('a script that lacks any one command changes nothing', async (t) => {
    await filled(t, 'acl')
    const limited = open(t, 'acl', redis.url.replace('//', '//limited:p@'))
    const before = contents('acl')
    for (const [commands, call] of Object.entries(CALLS)) {
      for (const command of commands.split(' ')) {
        ask('ACL', 'SETUSER', 'limited', 'on', '>p', '~*', '+@all', `-${command}`)
        await t.rejects(call(limited), { ...REFUSED, message: RegExp(command) })
        t.equal(contents('acl'), before, command)
      }
    }
  })

  await t.test('a script that meets a key of the wrong type changes nothing', async (t) => {
    const [append, trim, beat, save] = Object.values(CALLS)
    const users = {
      log: [append, trim, beat],
      facts: [append, trim, beat, save],
      sessions: [beat],
      snapshot: [save],
    }
    for (const [key, calls] of Object.entries(users)) {
      const channel = await filled(t, key)
      ask('SET', `millrace:{${key}}:${key}`, 'text')
      const before = contents(key)
      for (const call of calls) await t.rejects(call(channel), REFUSED)
      t.equal(contents(key), before, key)
    }
  })

  await t.test('a full Redis stores nothing, stops nobody, and can be trimmed', async (t) => {
    const [append, trim, beat, save] = Object.values(CALLS)
    const channel = await filled(t, 'full')
    const before = contents('full')
    ask('CONFIG', 'SET', 'maxmemory', 1)
    t.teardown(() => ask('CONFIG', 'SET', 'maxmemory', 0))
    for (const call of [append, save]) await t.rejects(call(channel), { message: /^Redis: .*OOM/ })
    t.equal(contents('full'), before)
    await trim(channel)
    t.equal(ask('XLEN', 'millrace:{full}:log'), '2')
    t.same(await beat(channel), { head: 3, lapsed: [] })
  })

  await t.test('an entry that Redis will never take fails alone', async (t) => {
    const member = join(t, 'a', on('large'), { maxEntryBytes: 2 ** 21 }).on('warning', () => {})
    await t.rejects(member.append('x'.repeat(2 ** 20)), { code: 'REPLICATED_LOG_TOO_LARGE' })
    t.equal(await member.append('small'), 0)
  })

  await t.test('positions that were used up without a record are passed over', async (t) => {
    for (const [i, id] of ['a', 'b', 'c'].entries()) {
      const member = join(t, id, on('ahead'))
      await member.append(id)
      await member.close()
      t.same(member.seen, [...'abc'.slice(0, i + 1)])
      ask('HINCRBY', 'millrace:{ahead}:facts', 'head', 1 + 1000 * i)
    }
  })

  await t.test('records that were deleted are not passed over', async (t) => {
    for (const [command, ...args] of [['DEL'], ['XDEL', '2-0'], ['XTRIM', 'MAXLEN', 1]]) {
      const member = join(t, 'a', on(command))
      await member.append('acknowledged')
      await member.close()
      ask(command, `millrace:{${command}}:log`, ...args)
      t.match(await once(join(t, 'b', on(command)), 'error'), [
        { code: 'REPLICATED_LOG_REWOUND', message: /has lost entries of millrace:/ },
      ])
    }
  })

  await t.test('a reader notices another log on the same connection', async (t) => {
    const channel = await filled(t, 'flushed')
    const following = channel.follow(0, signal)
    await following.next()
    ask('DEL', 'millrace:{flushed}:log', 'millrace:{flushed}:facts')
    for (const record of 'wxyz') await channel.append(record, signal)
    await t.rejects(following.next(), { cause: { code: 'REPLICATED_LOG_REWOUND' } })
  })
})
