// A simulated disk runs seeded appends, reads, trims and restarts. Before every write, sync, create and
// delete, it makes images of what a power cut could leave: unsynced pages and folder entries are kept or
// lost in any order. Each image must open, hold every acknowledged record and no part of a batch, and take
// a new record. The test is shown to fail when the syncs of data, of the folder or of its parents are left out.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { Log } from '@millrace/log'
import {
  collect,
  layOut,
  PowerCutDisk,
  SEED,
  seededRandom,
  tempFolder,
  tempPath,
  unsyncedFs,
} from '@millrace/test-harness'
import t from 'tap'

/** Runs a seeded workload, and gives an image of the disk and what had been promised at each step. */
async function record(t, seed, durability, onSync) {
  const [root, random] = [tempFolder(t), seededRandom(seed)]
  const disk = new PowerCutDisk(root)
  if (onSync) disk.onSync = onSync
  const state = { records: [], batchEnds: new Set([0]), durable: 0, trimmedBefore: 1 }
  const cuts = []
  const seen = new Set()
  disk.onStep = () => {
    const promised = { ...state, records: [...state.records], batchEnds: new Set(state.batchEnds) }
    for (const image of [disk.cut(random), disk.cut(random)]) {
      // Many calls leave the disk as it was, and one check of each outcome is enough.
      const files = [...image].map(([path, bytes]) => [path, bytes?.toString('base64')])
      const outcome = JSON.stringify([state, files])
      if (!seen.has(outcome)) cuts.push({ ...promised, image })
      seen.add(outcome)
    }
  }
  const promise = (seq) => {
    state.durable = Math.max(state.durable, seq)
  }
  const options = { encoding: 'utf8', segmentBytes: 600, durability, fs: disk.fs }
  const open = () => Log.open(join(root, 'a', 'log'), options)
  let log = await open()
  const reopen = async () => {
    await log.close().then(
      () => promise(log.lastSeq),
      () => {},
    )
    log = await open().catch(open)
    state.records.length = log.lastSeq
    promise(log.lastSeq)
  }
  const append = async () => {
    const batch = Array.from({ length: 1 + random(3) }, () => `${random(1e9)}`.repeat(random(9)))
    state.batchEnds.add(state.records.push(...batch))
    const seqs = await log.appendBatch(batch)
    if (durability === 'sync') promise(seqs.at(-1))
  }
  const actions = [
    append,
    append,
    () => Promise.all([append(), append(), append()]),
    async () => promise((await collect(log.read())).at(-1)?.seq ?? 0),
    () => log.flush().then(() => promise(log.lastSeq)),
    () => {
      const before = state.records.length + 1 - random(3) * random(8)
      state.trimmedBefore = Math.max(state.trimmedBefore, before)
      return log.trim(Math.max(0, before))
    },
    reopen,
  ]
  for (let i = 0; i < 35; i++) await actions[random(actions.length)]().catch(reopen)
  await reopen()
  await log.close()
  disk.onStep()
  return cuts
}

async function check(t, cuts) {
  const folder = tempPath(t)
  const open = () => Log.open(join(folder, 'a', 'log'), { encoding: 'utf8', fs: unsyncedFs })
  for (const [i, { image, records, batchEnds, durable, trimmedBefore }] of cuts.entries()) {
    layOut(image, folder)
    let log = await open()
    const { firstSeq, lastSeq } = log
    await log.append('after').finally(() => log.close())
    assert.ok(lastSeq >= durable, `cut ${i} lost acknowledged records`)
    assert.ok(firstSeq <= trimmedBefore, `cut ${i} lost old records`)
    assert.ok(batchEnds.has(lastSeq), `cut ${i} split a batch`)
    log = await open()
    const entries = await collect(log.read()).finally(() => log.close())
    assert.deepEqual(
      entries.map(({ value }) => value),
      [...records.slice(firstSeq - 1, lastSeq), 'after'],
    )
  }
  return cuts.length
}

for (const durability of ['sync', 'os']) {
  t.test(`the power is cut before every call (${durability})`, async (t) => {
    t.ok((await check(t, await record(t, SEED, durability))) > 100)
  })
}

t.test(
  'some syncs fail and drop their pages, and the power is cut before every call',
  async (t) => {
    let count = 0
    const onSync = (name) => (name === 'fdatasync' && ++count % 11 === 0 ? 'fail' : 'do')
    t.ok((await check(t, await record(t, SEED + 1, 'sync', onSync))) > 100)
  },
)

const omissions = {
  'of data': (name) => name === 'fdatasync',
  "of the log's folder": (name, path) => name === 'fsync' && path.endsWith('log'),
  'of the folders above it': (name, path) => name === 'fsync' && !path.endsWith('log'),
}
for (const [what, omitted] of Object.entries(omissions)) {
  t.test(`the test fails when the sync ${what} is taken out`, async (t) => {
    const cuts = await record(t, SEED, 'sync', (...call) => (omitted(...call) ? 'skip' : 'do'))
    await t.rejects(check(t, cuts), { code: /ERR_ASSERTION|LOG_CORRUPT/ })
  })
}
