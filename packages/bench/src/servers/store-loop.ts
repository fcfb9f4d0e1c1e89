import type { Socket } from 'node:net'
import { Readable } from '@millrace/readable'
import { Writable } from '@millrace/writable'
import { limits } from './limits.js'
import { acknowledgement } from './store.js'

/** A loop of batched appends, on anything whose `append` resolves once the blob is synced. */
export async function storeFrames(
  socket: Socket,
  file: { append(blob: Buffer): Promise<number> },
): Promise<void> {
  const input = new Readable(socket, { maxBytes: limits.maxBytes, stallTimeout: limits.timeout })
  const output = new Writable(socket, { stallTimeout: limits.timeout })
  for (let blobs = await input.readFrames(); blobs; blobs = await input.readFrames()) {
    const replies = blobs.map((blob) => file.append(blob).then(() => acknowledgement(blob)))
    if (!(await output.writeFrame(await Promise.all(replies)))) break
  }
  if (!(await output.end())) throw output.error
  if (input.error) throw input.error
}
