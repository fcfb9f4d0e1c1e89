// The baseline of the servers that store: no promise for a request, and one write and one fdatasync
// for all the frames that arrived during the sync before. It writes the blob-log format.
import { fdatasync, openSync, write, writeSync } from 'node:fs'
import type { Socket } from 'node:net'
import CRC32 from 'crc-32'
import { encodeFrames, FrameParser } from '../framing.js'
import { destroyWhenIdle } from '../limits.js'
import { acknowledgement, STORE } from '../store.js'

const BLOB_PREFIX_BYTES = 8

/** The frames of one chunk. With no frames, it stands for the end of the socket's input. */
interface Burst {
  socket: Socket
  blobs: Buffer[]
}

const fd = openSync(STORE, 'ax')
writeSync(fd, Buffer.of(0, 0, 0, 1))
let waiting: Burst[] = []
let committing = false

function encode(group: Burst[]): Buffer {
  let length = 0
  for (const { blobs } of group) for (const blob of blobs) length += BLOB_PREFIX_BYTES + blob.length
  const bytes = Buffer.allocUnsafe(length)
  let offset = 0
  for (const { blobs } of group) {
    for (const blob of blobs) {
      // On 100 bytes, crc-32 is faster than a call into zlib.
      offset = bytes.writeInt32BE(CRC32.buf(blob), offset)
      offset = bytes.writeUInt32BE(blob.length, offset)
      bytes.set(blob, offset)
      offset += blob.length
    }
  }
  return bytes
}

function reply({ socket, blobs }: Burst): void {
  if (blobs.length === 0) socket.end()
  else if (!socket.write(encodeFrames(blobs.map(acknowledgement)))) socket.pause()
}

function commit(): void {
  const group = waiting
  waiting = []
  const bytes = encode(group)
  write(fd, bytes, (error, written) => {
    if (error || written < bytes.length) throw error ?? new Error('A write was short')
    fdatasync(fd, (error) => {
      if (error) throw error
      for (const burst of group) reply(burst)
      committing = waiting.length > 0
      if (committing) setImmediate(commit)
    })
  })
}

function enqueue(burst: Burst): void {
  waiting.push(burst)
  if (committing) return
  committing = true
  setImmediate(commit) // so that the other sockets that are ready in this turn join the group
}

export function store(socket: Socket): void {
  const parser = new FrameParser()
  destroyWhenIdle(socket)
  socket.on('data', (chunk) => {
    try {
      const blobs = parser.push(chunk)
      if (blobs.length > 0) enqueue({ socket, blobs })
    } catch (error) {
      socket.destroy(error as Error)
    }
  })
  socket.on('drain', () => socket.resume())
  socket.on('end', () => enqueue({ socket, blobs: [] }))
}
