import { etcdLeader, needs, startEtcd, startProxy, until } from '@millrace/test-harness'
import t from 'tap'
import { Workers } from './workers.js'

t.test('three members on three etcd nodes', needs('etcd'), async (t) => {
  const nodes = await startEtcd(t, 3)
  const workers = new Workers(t)
  const start = async (id) => {
    const proxies = await Promise.all(nodes.map(({ url }) => startProxy(t, url)))
    const turn = workers.all.length % 3
    const endpoints = [...proxies.slice(turn), ...proxies.slice(0, turn)].map(({ url }) => url)
    return Object.assign(
      await workers.start(id, { channel: { name: 'etcd', channelName: 'faults', endpoints } }),
      { proxies },
    )
  }
  for (const id of 'abc') await start(id)
  const another = (than) => workers.living.find((worker) => worker !== than)

  const faults = {
    async 'the etcd leader is killed'() {
      const node = await etcdLeader(nodes)
      await node.kill()
      await workers.progress()
      await node.start()
    },
    async 'an etcd node freezes, with its connections open'() {
      nodes[0].signal('SIGSTOP')
      await workers.progress()
      nodes[0].signal('SIGCONT')
    },
    async 'all of etcd is killed'() {
      await Promise.all(nodes.map((node) => node.kill()))
      await Promise.all(nodes.map((node) => node.start()))
    },
    async 'our leader is killed, and starts again'() {
      const leader = await workers.leader()
      await workers.votedOut(leader, another(leader), leader.kill)
      await workers.progress()
      await start(leader.id)
    },
    async 'our leader is paused'() {
      const leader = await workers.leader()
      await workers.votedOut(leader, another(leader), () => leader.child.kill('SIGSTOP'))
      await workers.votedOut(leader, leader, () => leader.child.kill('SIGCONT'))
    },
    async 'our leader is cut off'() {
      const leader = await workers.leader()
      await workers.votedOut(leader, another(leader), () => leader.proxies.map(({ cut }) => cut()))
      await until(() => leader.said('leading').at(-1)[0] === false)
      await workers.votedOut(leader, leader, () => leader.proxies.map(({ mend }) => mend()))
    },
  }
  for (const [name, fault] of Object.entries(faults)) {
    await workers.progress()
    await t.resolves(fault(), name)
  }
  const { entries, terms } = await workers.check()
  t.ok(entries > 300 && terms >= 4, `${entries} entries in ${terms} terms`)
})
