import { type Callback, replaceMethod, type Stream } from './stream.js'

const SLICE = 256 * 1024

/** For each socket that writes in slices, how many it has written. */
const sliceCounts = new WeakMap<Stream, number>()

/** A number that changes as the kernel takes a large write. `socket.setTimeout` watches it too. */
export function socketProgress(socket: Stream | undefined): number | undefined {
  const handle = socket?._handle
  return socket && (sliceCounts.get(socket) ?? (handle?._parent ?? handle)?.writeQueueSize)
}

/** Where the runtime has no such number (Deno), makes the socket write in slices, and counts them. */
export function makeProgressVisible(socket: Stream | undefined): void {
  const write = socket?._write
  if (!socket?.setNoDelay || !write || socketProgress(socket) !== undefined) return
  let slices = 0
  sliceCounts.set(socket, slices)

  const writeInSlices = (entries: Entry[], done: Callback): void => {
    const chunks = entries.map(toBytes)
    const bytes = chunks.length === 1 ? (chunks[0] as Uint8Array) : Buffer.concat(chunks)
    const writeFrom = (start: number): void => {
      const end = start + SLICE
      const written: Callback = (error) => {
        sliceCounts.set(socket, ++slices)
        if (error || end >= bytes.length || socket.destroyed) done(error)
        else void Promise.resolve(end).then(writeFrom)
      }
      write.call(socket, bytes.subarray(start, end), 'buffer', written)
    }
    writeFrom(0)
  }
  replaceMethod(socket, '_writev', writeInSlices)
  replaceMethod(socket, '_write', (chunk, encoding, done) => {
    writeInSlices([{ chunk, encoding } as Entry], done as Callback)
  })
}

interface Entry {
  chunk: string | Uint8Array
  encoding: BufferEncoding
}

function toBytes({ chunk, encoding }: Entry): Uint8Array {
  return typeof chunk === 'string' ? Buffer.from(chunk, encoding) : chunk
}
