// A client sends a file's lines as frames. A server stores each in a BlobLogFile and acknowledges it.
import { createReadStream } from 'node:fs'
import { pipeline } from 'node:stream/promises'
import { BlobLogDecoder } from '@millrace/blob-log'
import { BlobLogFile } from '@millrace/blob-log/file'
import { type Connection, connect, serve } from '@millrace/net'
import { Readable } from '@millrace/readable'
import { lines } from './lines.js'

const MAX_LINE_BYTES = 1024 * 1024

/** Sends each line of `file` as one frame, without waiting for replies. Gives how many it sent. */
async function send(file: string, { output }: Connection): Promise<number> {
  let sent = 0
  for await (const line of lines(file, MAX_LINE_BYTES)) {
    if (!(await output.writeFrame(line))) throw output.error
    sent++
  }
  if (!(await output.end())) throw output.error
  return sent
}

/** Counts the replies, which in a new log must be the indexes 1, 2, 3 and so on. */
async function countAcknowledgements({ input }: Connection): Promise<number> {
  let count = 0
  for (let replies = await input.readFrames(); replies; replies = await input.readFrames()) {
    for (const reply of replies) {
      if (`${reply}` !== `${++count}`) throw new Error(`The reply to blob ${count} was ${reply}`)
    }
  }
  if (input.error) throw input.error
  return count
}

/** Stores each frame as one blob, and replies with its index once it is synced. */
async function store(log: BlobLogFile, { input, output }: Connection): Promise<void> {
  // Appends that are made together share one write and one sync, so the batches are large.
  const batch = { maxCount: 16_384 }
  for (let blobs = await input.readFrames(batch); blobs; blobs = await input.readFrames(batch)) {
    const indexes = await Promise.all(blobs.map((blob) => log.append(blob)))
    await output.writeFrame(indexes.map((index) => Buffer.from(`${index}`)))
  }
}

/** Carries `file` over a loopback socket into a new blob-log at `path`. */
export async function transfer(file: string, path: string): Promise<void> {
  let serverError: Error | undefined
  await using log = await BlobLogFile.open(path)
  await using server = await serve(
    { port: 0, maxBytes: MAX_LINE_BYTES, onError: (error) => (serverError = error) },
    (connection) => store(log, connection),
  )
  await using client = await connect({ port: server.port })
  try {
    const [sent, stored] = await Promise.all([send(file, client), countAcknowledgements(client)])
    if (stored !== sent) throw new Error(`${stored} of ${sent} blobs were acknowledged`)
  } catch (error) {
    throw serverError ?? error // After a full disk, for example, the client sees only a reset.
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
