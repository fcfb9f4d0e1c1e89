import { once } from 'node:events'
import { Agent, request } from 'node:http'
import { type Member, replicatedLog } from '@millrace/replicated-log'
import { askEtcd, etcdLeader, type Server, startEtcd, until } from '@millrace/test-harness'
import type { Benchmark, Side } from '../benchmark.js'
import { expectSame, inParallel, pick } from '../data.js'
import type { Trial } from '../trial.js'

/** Each awaits its own entry, so their number sets the size of a batch. */
const WRITERS = 768
const valueFor = (n: number): string => `${n}`.padStart(98) // 100 B as JSON

/** Three members, each on its own node first, whose state is a count and a sum. */
async function threeMembers(
  trial: Trial,
  nodes: Server[],
): Promise<{ append(n: number): Promise<number>; check(count: number): Promise<void> }> {
  const urls = nodes.map(({ url }) => url)
  const states = urls.map(() => ({ count: 0, sum: 0 }))
  const members = states.map((state, i): Member<string> => {
    const member = replicatedLog<string>({
      id: `${i}`,
      clusterSize: 3,
      channel: {
        name: 'etcd',
        channelName: 'bench',
        endpoints: [...urls.slice(i), ...urls.slice(0, i)],
      },
      snapshot: () => state,
      restore: (saved) => Object.assign(state, saved),
    })
    trial.teardown(() => member.close())
    return member
      .on('warning', () => {})
      .on('committed', ({ data }) => {
        state.count++
        state.sum += Number(data)
      })
  })
  await until(() => members.every((member) => member.members.length === 3))
  return {
    append: (n) => (members[n % 3] as Member<string>).append(valueFor(n), { term: null }),
    async check(count) {
      await until(() => states.every((state) => state.count >= count))
      for (const { sum } of states) expectSame(sum, (count * (count - 1)) / 2)
    },
  }
}

const appending: Side = async (trial) => {
  const { count } = trial
  const { append, check } = await threeMembers(trial, await startEtcd(trial, 3))
  await trial.time(() => inParallel(WRITERS, count, append), count)
  await check(count)
}

const base64 = (text: string): string => Buffer.from(text).toString('base64')

async function put(url: string, n: number, agent: Agent, signal?: AbortSignal): Promise<void> {
  const body = JSON.stringify({ key: base64(`key/${n}`), value: base64(valueFor(n)) })
  const [response] = await once(
    request(`${url}/v3/kv/put`, { method: 'POST', agent, signal }).end(body),
    'response',
  )
  await once(response.resume(), 'end')
  expectSame(response.statusCode, 200)
}

const plainPuts: Side = async (trial) => {
  const urls = (await startEtcd(trial, 3)).map(({ url }) => url)
  const [agent, count] = [new Agent({ keepAlive: true }), Math.ceil(trial.count / 10)]
  await trial.time(
    () => inParallel(WRITERS, count, (n) => put(urls[n % 3] as string, n, agent)),
    count,
  )
  const range = { key: base64('key/'), range_end: base64('key0'), count_only: true }
  expectSame((await askEtcd(pick(urls, 0), 'kv/range', range)).count, `${count}`)
}

const failover: Side = async (trial) => {
  const nodes = await startEtcd(trial, 3)
  const { append, check } = await threeMembers(trial, nodes)
  const leader = await etcdLeader(nodes)
  await trial.duration(async () => {
    await leader?.kill()
    await Promise.all([0, 1, 2].map(append))
  })
  await check(3)
}

const plainFailover: Side = async (trial) => {
  const nodes = await startEtcd(trial, 3)
  const leader = await etcdLeader(nodes)
  const { url } = nodes.find((node) => node !== leader) as Server
  await trial.duration(async () => {
    await leader?.kill()
    await until(() =>
      put(url, 0, new Agent(), AbortSignal.timeout(100)).then(
        () => true,
        () => false,
      ),
    )
  })
}

export const benchmarks: Benchmark[] = [
  {
    name: 'replicate',
    title: '100 B entries from 768 writers on three members',
    count: 200_000,
    needs: ['etcd'],
    sides: {
      '@millrace/replicated-log': appending,
      'one etcd put for each': plainPuts,
    },
  },
  {
    name: 'replicate-failover',
    title: "From the etcd leader's death until all three members have appended",
    count: 1,
    unit: 'ms',
    needs: ['etcd'],
    sides: { '@millrace/replicated-log': failover, 'one put, tried every 100 ms': plainFailover },
  },
]
