// Runs under Node's permission model, which forbids every sync.
const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const AppendStream = require('@millrace/append-stream')
const { Log } = require('@millrace/log')

async function main() {
  const syncing = new AppendStream('synced').on('error', () => {})
  await syncing.append('text')
  await assert.rejects(syncing.close(), { code: 'APPEND_STREAM_SYNC_DENIED' })

  const stream = new AppendStream('not-synced', { syncOnClose: false })
  await stream.append('text')
  await stream.close()
  assert.equal(readFileSync('not-synced', 'utf8'), 'text')

  await assert.rejects(Log.open('a-log'), { code: 'LOG_SYNC_DENIED' })
  console.log('works')
}

main()
