// Runs under Node's permission model, which forbids every sync.
const assert = require('node:assert/strict')
const { readFileSync } = require('node:fs')
const AppendStream = require('@millrace/append-stream')

async function main() {
  const syncing = new AppendStream('synced').on('error', () => {})
  await syncing.append('text')
  await assert.rejects(syncing.close(), { code: 'APPEND_STREAM_SYNC_DENIED' })

  const stream = new AppendStream('not-synced', { syncOnClose: false })
  await stream.append('text')
  await stream.close()
  assert.equal(readFileSync('not-synced', 'utf8'), 'text')
  console.log('works')
}

main()
