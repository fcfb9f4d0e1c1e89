import { once } from 'node:events'
import t from 'tap'
import { replicatedLog } from '../dist/index.js'

t.test("'present' follows isPresent()", async (t) => {
  const member = replicatedLog({ id: 'a', clusterSize: 1, channel: { name: 'memory' } })
  t.equal(member.isPresent(), false)
  t.same([await once(member, 'present'), member.isPresent()], [[true], true])
  const [changed] = await Promise.all([once(member, 'present'), member.close()])
  t.same([changed, member.isPresent()], [[false], false])
})
