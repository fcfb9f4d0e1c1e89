// Runs under Node's permission model, which forbids every sync.
const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const AppendStream = require('@millrace/append-stream')
const { Log } = require('@millrace/log')
const { TransactionalLog } = require('@millrace/transactional-log')

async function main() {
  const syncing = new AppendStream('synced').on('error', () => {})
  await syncing.append('text')
  await assert.rejects(syncing.close(), { code: 'APPEND_STREAM_SYNC_DENIED' })

  const stream = new AppendStream('not-synced', { syncOnClose: false })
  await stream.append('text')
  await stream.close()
  assert.equal(readFileSync('not-synced', 'utf8'), 'text')

  await assert.rejects(Log.open('a-log'), { code: 'LOG_SYNC_DENIED' })
  for (const seq of [1, 2]) {
    const log = await Log.open('a-log', { durability: 'none', encoding: 'utf8' })
    assert.equal(await log.append('text'), seq)
    await assert.rejects(Log.open('a-log', { durability: 'none' }), { code: 'LOG_LOCKED' })
    await (await log.consumer('reader')).commit(seq)
    assert.equal((await log.backup(`backup-${seq}`)).lastSeq, seq)
    await log.close()
  }

  const transactions = new TransactionalLog('transactions', { durability: 'none' })
  assert.equal(await transactions.writeTransaction(['a', 'b']), 1)
  await transactions.close()
  console.log('works')
}

main()
