// Real engines that lose what a member has read.
import { execFile } from 'node:child_process'
import { copyFile, cp, rm } from 'node:fs/promises'
import net from 'node:net'
import { promisify } from 'node:util'
import {
  askEtcd,
  freePort,
  needs,
  startEtcd,
  startProxy,
  startRedis,
  tempPath,
  until,
} from '@millrace/test-harness'
import t from 'tap'
import { join, range, stopped } from './members.js'

const REWOUND = 'REPLICATED_LOG_REWOUND'
const run = promisify(execFile)
t.jobs = 3

async function askRedis(url, ...commands) {
  const { port, hostname } = new URL(url)
  return `${await net
    .connect(port, hostname)
    .end(`${commands.join('\r\n')}\r\n`)
    .toArray()}`
}

t.test('etcd is restored from a backup, with a higher revision', needs('etcd'), async (t) => {
  const [backup, folder] = [tempPath(t), tempPath(t)]
  const [etcd] = await startEtcd(t)
  const etcdctl = (...args) =>
    run('etcdctl', ['--endpoints', etcd.url, 'snapshot', ...args], {
      env: { ...process.env, ETCDCTL_API: '3' },
    })
  const on = (...endpoints) => ({ name: 'etcd', channelName: 'test', endpoints })
  const restoredUrl = `http://127.0.0.1:${await freePort()}`
  const member = join(t, 'a', on(etcd.url, restoredUrl))
  const code = stopped(member)
  await member.append('kept')
  await etcdctl('save', backup)
  await member.append('lost')
  await etcdctl('restore', backup, '--data-dir', folder)

  // The restored etcd gets its writes at another address, before the member can reach it.
  const [restored] = await startEtcd(t, 1, [`--data-dir=${folder}`], restoredUrl)
  for (const _ of range(20)) await askEtcd(restored.url, 'kv/put', { key: btoa('other') })
  const newcomer = join(t, 'a', on(restored.url))
  await newcomer.append('new')
  await etcd.kill()
  await t.rejects(member.append('late'), { cause: { code: REWOUND } })
  await newcomer.append('newer')
  t.same([await code, member.seen], [REWOUND, ['kept', 'lost']])
  t.same(newcomer.seen, ['kept', 'new', 'newer'])
})

t.test('Redis', needs('redis-server'), async (t) => {
  const redis = await startRedis(t, ['--repl-diskless-sync-delay', '0'])
  const on = (connectionString, channelName) => ({ name: 'redis', channelName, connectionString })

  for (const written of [1, 4]) {
    await t.test(`holds another log of ${written + 1} records, with no reconnect`, async (t) => {
      const member = join(t, 'a', on(`${redis.url}/0`, `swap${written}`))
      const code = stopped(member)
      await member.append('lost')
      const other = join(t, 'b', on(`${redis.url}/1`, `swap${written}`))
      for (const n of range(written)) await other.append(n)
      stopped(other)
      await askRedis(redis.url, 'SWAPDB 0 1')
      await t.rejects(member.append('late'), { cause: { code: REWOUND } })
      t.same([await code, member.seen], [REWOUND, ['lost']])
    })
  }

  await t.test('is flushed', async (t) => {
    const member = join(t, 'a', on(redis.url, 'flush'))
    const code = stopped(member)
    await member.append('lost')
    await askRedis(redis.url, 'FLUSHALL')
    t.equal(await code, REWOUND)
  })

  await t.test('takes the data of a stale replica that has had new writes', async (t) => {
    const proxy = await startProxy(t, redis.url)
    const member = join(t, 'a', on(proxy.url, 'replica'))
    const code = stopped(member)
    await member.append('kept')
    const replica = await startRedis(t, ['--repl-diskless-sync-delay', '0'])
    const replicate = async (from, to) => {
      await askRedis(to.url, `REPLICAOF 127.0.0.1 ${new URL(from.url).port}`)
      await until(async () => /link_status:up/.test(await askRedis(to.url, 'INFO replication')))
      await askRedis(to.url, 'REPLICAOF NO ONE')
    }
    await replicate(redis, replica)
    await member.append('lost')
    proxy.cut()
    const newcomer = join(t, 'a', on(replica.url, 'replica'))
    for (const n of range(3)) await newcomer.append(n)
    await replicate(replica, redis)
    proxy.mend()
    t.same([await code, member.seen], [REWOUND, ['kept', 'lost']])
  })
})

const FOLDER_RESTORES = {
  'deleted and copied back': async (backup, directory) => {
    await rm(directory, { recursive: true })
    await cp(backup, directory, { recursive: true })
  },
  'overwritten in place, and appended to': async (backup, directory, member, t) => {
    const segment = '00000000000000000001.bloblog'
    await copyFile(`${backup}/${segment}`, `${directory}/${segment}`)
    await t.rejects(member.append('late'), { cause: { code: REWOUND } })
  },
}

for (const [how, restore] of Object.entries(FOLDER_RESTORES)) {
  t.test(`a folder that members use is ${how}`, async (t) => {
    const [directory, backup] = [tempPath(t), tempPath(t)]
    const channel = { name: 'file', directory }
    const first = join(t, 'a', channel)
    await first.append('kept')
    await first.close()
    await cp(directory, backup, { recursive: true })
    const host = join(t, 'a', channel)
    await host.append('lost')
    const guest = join(t, 'b', channel)
    await guest.append('lost too')
    const codes = Promise.all([host, guest].map(stopped))
    await restore(backup, directory, host, t)
    t.same(await codes, [REWOUND, REWOUND])
  })
}
