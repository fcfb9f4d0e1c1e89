// The main fault cases, on real sockets, files and processes. Each rejects on a wrong outcome.
const assert = require('node:assert/strict')
const { spawn } = require('node:child_process')
const { once } = require('node:events')
const fs = require('node:fs')
const http = require('node:http')
const net = require('node:net')
const { PassThrough } = require('node:stream')
const { pipeline } = require('node:stream/promises')
const AppendStream = require('@millrace/append-stream')
const { BlobLogDecoder, BlobLogEncoder } = require('@millrace/blob-log')
const { Log } = require('@millrace/log')
const { Readable } = require('@millrace/readable')
const { Writable } = require('@millrace/writable')

async function connectTo(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return net.connect(server.address().port, '127.0.0.1').on('error', () => {})
}

async function writeUntilRefused(stream) {
  const writable = new Writable(stream)
  while (await writable.write(Buffer.alloc(65536)));
  assert.equal(await writable.end(), false)
}

exports['a socket is destroyed by its peer during writes'] = async () => {
  const server = net.createServer((socket) => socket.once('data', () => socket.destroy()))
  await writeUntilRefused(await connectTo(server))
  server.close()
}

exports['an HTTP client leaves in mid-body'] = async () => {
  const server = http.createServer()
  const client = await connectTo(server)
  client.once('data', () => client.destroy()).write('GET / HTTP/1.1\r\nHost: test\r\n\r\n')
  const [, response] = await once(server, 'request')
  await writeUntilRefused(response)
  server.close()
}

exports['a stream fails with bytes still buffered'] = async () => {
  const stream = new PassThrough()
  const readable = new Readable(stream)
  stream.write('abc')
  assert.equal(`${await readable.read(1)}`, 'a')
  const cause = new Error('broken')
  stream.destroy(cause)
  assert.equal(`${await readable.read()}`, 'bc')
  assert.equal(await readable.read(), null)
  assert.equal(readable.error, cause)
}

if (process.platform === 'linux')
  exports['the disk is full'] = async () => {
    const stream = new AppendStream('/dev/full').on('error', () => {})
    await assert.rejects(stream.append('lost'), { code: 'ENOSPC' })
  }

exports['a lazy open fails'] = async () => {
  fs.mkdirSync('a-folder')
  const stream = new AppendStream('a-folder', { lazy: true }).on('error', () => {})
  await assert.rejects(stream.append('lost'), { code: /^(EISDIR|EPERM)$/ })
}

exports['a blob-log ends inside a blob'] = async () => {
  const blobs = [Buffer.from('whole'), Buffer.from('torn')]
  await pipeline(blobs, new BlobLogEncoder(1), fs.createWriteStream('torn'))
  const decoder = new BlobLogDecoder().end(fs.readFileSync('torn').subarray(0, -1))
  const seen = []
  await assert.rejects(
    async () => {
      for await (const { data } of decoder) seen.push(`${data}`)
    },
    { code: 'BLOB_LOG_TRUNCATED' },
  )
  assert.deepEqual(seen, ['whole'])
}

exports['a log has one writer, until that writer is killed'] = async () => {
  const stdio = ['ignore', 'pipe', 'inherit']
  const holder = spawn(process.execPath, ['hold-log.cjs', 'held'], { stdio })
  try {
    await once(holder.stdout, 'data')
    await assert.rejects(Log.open('held'), { code: 'LOG_LOCKED' })
  } finally {
    holder.kill('SIGKILL')
  }
  await once(holder, 'exit')
  const log = await Log.open('held', { encoding: 'utf8' })
  const seq = await log.append('after')
  assert.equal((await log.get(seq - 1)).value, 'acknowledged')
  await log.close()
}
