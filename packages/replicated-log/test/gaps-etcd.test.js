// Members whose etcd channel skips records, in a log whose positions have gaps.
import { needs } from '@millrace/test-harness'
import t from 'tap'
import { EtcdChannel } from '../dist/channels/etcd/index.js'
import { ENGINES, join, range } from './members.js'

t.test('a skipped record is noticed, and read again', needs('etcd'), async (t) => {
  const newChannel = await ENGINES.etcd[1](t)
  const { follow } = EtcdChannel.prototype
  let skip
  EtcdChannel.prototype.follow = async function* (...args) {
    for await (const records of follow.apply(this, args)) {
      const i = skip ? records.findIndex(({ record }) => record.includes(skip)) : -1
      if (i >= 0) skip = undefined
      yield i >= 0 ? records.toSpliced(i, 1) : records
    }
  }
  t.teardown(() => Object.assign(EtcdChannel.prototype, { follow }))

  const options = newChannel()
  const [writer, neighbour] = [join(t, 'a', options), join(t, 'a', newChannel())]
  for (const n of range(4)) {
    await writer.append(`entry ${n}`)
    await neighbour.append(n)
  }
  await Promise.all([writer.close(), neighbour.close()])

  for (const skipped of ['"arrive"', 'entry 1', 'entry 3']) {
    skip = skipped
    const codes = []
    const reader = join(t, 'b', options).on('warning', ({ code }) => codes.push(code))
    await new Promise((resolve) => reader.once('leading', resolve))
    t.same([reader.seen, codes.includes('REPLICATED_LOG_GAP')], [writer.seen, true], skipped)
    await reader.close()
  }
})
