// A client sends a file's lines as frames. A server stores each in a BlobLogFile and acknowledges it.
import { once } from 'node:events'
import { createReadStream } from 'node:fs'
import { type AddressInfo, connect, createServer, type Socket } from 'node:net'
import { pipeline } from 'node:stream/promises'
import { BlobLogDecoder } from '@millrace/blob-log'
import { BlobLogFile } from '@millrace/blob-log/file'
import { Readable } from '@millrace/readable'
import { Writable } from '@millrace/writable'
import { lines } from './lines.js'

const MAX_LINE_BYTES = 1024 * 1024

/** Sends each line of `file` as one frame, without waiting for replies. Gives how many it sent. */
async function send(file: string, socket: Socket): Promise<number> {
  const output = new Writable(socket)
  let sent = 0
  for await (const line of lines(file, MAX_LINE_BYTES)) {
    if (!(await output.writeFrame(line))) throw output.error
    sent++
  }
  if (!(await output.end())) throw output.error
  return sent
}

/** Counts the replies, which in a new log must be the indexes 1, 2, 3 and so on. */
async function countAcknowledgements(socket: Socket): Promise<number> {
  const input = new Readable(socket, { throwOnError: true })
  let count = 0
  for (let replies = await input.readFrames(); replies; replies = await input.readFrames()) {
    for (const reply of replies) {
      if (`${reply}` !== `${++count}`) throw new Error(`The reply to blob ${count} was ${reply}`)
    }
  }
  return count
}

/**
 * Stores each frame as one blob, and replies with its index once it is synced. This is the loop of
 * the README's server, except that with one trusted client any failure ends the transfer.
 */
async function serve(socket: Socket, log: BlobLogFile): Promise<void> {
  const input = new Readable(socket, { maxBytes: MAX_LINE_BYTES, throwOnError: true })
  const output = new Writable(socket)
  for (let blobs = await input.readFrames(); blobs; blobs = await input.readFrames()) {
    // Appends that are made together share one write and one sync.
    const indexes = await Promise.all(blobs.map((blob) => log.append(blob)))
    const replies = indexes.map((index) => Buffer.from(`${index}`))
    if (!(await output.writeFrame(replies))) throw output.error
  }
  if (!(await output.end())) throw output.error
}

/** The two ends of a new loopback connection. */
async function socketPair(): Promise<[client: Socket, accepted: Socket]> {
  const server = createServer({ allowHalfOpen: true, noDelay: true }).listen(0, '127.0.0.1')
  await once(server, 'listening')
  const client = connect((server.address() as AddressInfo).port, '127.0.0.1')
  const [accepted] = (await once(server, 'connection')) as [Socket]
  server.close()
  return [client, accepted]
}

/** Carries `file` over a loopback socket into a new blob-log at `path`. */
export async function transfer(file: string, path: string): Promise<void> {
  const log = await BlobLogFile.open(path)
  const [client, accepted] = await socketPair()
  try {
    const [sent, acknowledged] = await Promise.all([
      send(file, client),
      countAcknowledgements(client),
      serve(accepted, log),
    ])
    if (acknowledged !== sent) throw new Error(`${acknowledged} of ${sent} blobs were acknowledged`)
  } finally {
    client.destroy()
    accepted.destroy()
    await log.close()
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
