import { randomUUID } from 'node:crypto'
import { replicatedLog } from '@millrace/replicated-log'
import { needs, startEtcd, startRedis, tempPath, until } from '@millrace/test-harness'
import { openChannel } from '../dist/channels/index.js'
import { socketIOChannels } from './socket-io-server.js'

/** For each engine: test options, and a start that gives a maker of new channels on it. */
export const ENGINES = {
  memory: [{}, async () => () => ({ name: 'memory', channelName: randomUUID() })],
  file: [{}, async () => (t) => ({ name: 'file', directory: tempPath(t) })],
  'socket.io': [{}, (t) => socketIOChannels(t, {})],
  'socket.io with a directory': [{}, (t) => socketIOChannels(t, { directory: tempPath(t) })],
  etcd: [
    needs('etcd'),
    async (t) => {
      const [{ url }] = await startEtcd(t)
      return () => ({ name: 'etcd', endpoints: [url], channelName: `a/${randomUUID()}` })
    },
  ],
  redis: [
    needs('redis-server'),
    async (t) => {
      const { url } = await startRedis(t)
      return () => ({ name: 'redis', connectionString: url, channelName: `{${randomUUID()}` })
    },
  ],
}

export const inMemory = () => ({ name: 'memory', channelName: randomUUID() })

/** Members of a memory channel share its one object, so this stands between them and the log. */
export function intercept(t, options, method, replacement) {
  const shared = openChannel(options)
  const real = shared[method].bind(shared)
  shared[method] = (...args) => replacement(real, ...args)
  t.teardown(() => shared.close())
  return shared
}

/** Resolves to the code of the error that stops a member. */
export const stopped = (member) =>
  new Promise((resolve) => member.on('warning', () => {}).on('error', ({ code }) => resolve(code)))

/** So long that a busy machine votes nobody out. */
export const PATIENT = { min: 30_000, max: 30_000 }

/** A member whose state is `seen`, the data of all entries; `events` has its other events. */
export function join(t, id, channel, { snapshots, ...options } = {}) {
  const keeping = snapshots && {
    snapshotEvery: snapshots,
    snapshot: () => member.seen,
    restore: (seen) => Object.assign(member, { seen, restored: true }),
  }
  const member = replicatedLog({
    id,
    clusterSize: 1,
    channel,
    electionTimeout: PATIENT,
    ...keeping,
    ...options,
  })
  Object.assign(member, { seen: [], events: [] }).on('committed', ({ data }) =>
    member.seen.push(data),
  )
  for (const name of ['arrive', 'depart', 'leaderElected']) {
    member.on(name, (...args) => member.events.push([name, ...args].join(' ')))
  }
  t.teardown(() => member.close())
  return member
}

/** They arrive in order, so the first leads. */
export async function cluster(t, ids, channel, options) {
  const members = []
  for (const id of ids) {
    members.push(join(t, id, channel, { clusterSize: ids.length, ...options }))
    await until(() =>
      members.every((member) => member.members.length === members.length && member.isPresent()),
    )
  }
  return members
}

export const range = (count) => Array.from({ length: count }, (_, i) => i)
