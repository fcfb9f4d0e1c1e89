// file -> Writable -> socket -> Readable -> BlobLogEncoder -> AppendStream -> BlobLogDecoder
import { once } from 'node:events'
import { createReadStream } from 'node:fs'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'
import { pipeline } from 'node:stream/promises'
import { AppendStream } from '@millrace/append-stream'
import { BlobLogDecoder, BlobLogEncoder } from '@millrace/blob-log'
import { Readable } from '@millrace/readable'
import { Writable } from '@millrace/writable'
import { lines } from './lines.js'

const MAX_LINE_BYTES = 1024 * 1024

/** Sends each line of `file` as one frame. */
async function send(file: string, socket: Socket): Promise<void> {
  const writable = new Writable(socket)
  for await (const line of lines(file, MAX_LINE_BYTES)) {
    if (!(await writable.writeFrame(line))) throw writable.error
  }
  if (!(await writable.end())) throw writable.error
}

/** Stores each line that arrives as one blob. */
async function receive(socket: Socket, log: string): Promise<void> {
  const readable = new Readable(socket)
  async function* received(): AsyncGenerator<Buffer> {
    for (let line = await readable.readFrame(); line; line = await readable.readFrame()) yield line
    if (readable.error) throw readable.error
  }
  await pipeline(received, new BlobLogEncoder(1), new AppendStream(log, { lazy: true }))
}

/** Carries `file` over a loopback socket into a new blob-log at `log`. */
export async function transfer(file: string, log: string): Promise<void> {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const client = connect((server.address() as AddressInfo).port, '127.0.0.1')
  const [accepted] = (await once(server, 'connection')) as [Socket]
  server.close()
  try {
    await Promise.all([send(file, client), receive(accepted, log)])
  } finally {
    client.destroy()
    accepted.destroy()
  }
}

/** Throws unless the blobs of `log`, end to end, are `file` byte for byte. */
export async function verify(file: string, log: string): Promise<{ blobs: number; bytes: number }> {
  const stream = createReadStream(file)
  const original = new Readable(stream)
  const counts = { blobs: 0, bytes: 0 }
  const mismatch = (): Error =>
    original.error ?? new Error(`The log differs from the file after ${counts.bytes} bytes`)
  try {
    const decoder = new BlobLogDecoder()
    pipeline(createReadStream(log), decoder).catch(() => {}) // the loop throws the same error
    for await (const { data } of decoder) {
      if (!(await original.read(data.length))?.equals(data)) throw mismatch()
      counts.blobs++
      counts.bytes += data.length
    }
    if ((await original.read()) !== null || original.error) throw mismatch()
    return counts
  } finally {
    stream.destroy()
  }
}
