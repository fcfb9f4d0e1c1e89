import { randomUUID } from 'node:crypto'
import { closeSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

const MEMORY_BYTES = 8 * 1024 * 1024
const READ_BYTES = 1024 * 1024

/**
 * A queue of the bytes that a source has given and the log has yet to take. What does not fit in
 * memory goes to a temporary file. That write blocks, which slows a source that cannot be paused.
 */
export class Backlog {
  #chunks: Uint8Array[] = []
  #inMemory = 0
  #overflow: { fd: number; start: number; end: number } | undefined

  get bytes(): number {
    return this.#inMemory + (this.#overflow ? this.#overflow.end - this.#overflow.start : 0)
  }

  add(chunk: Uint8Array): void {
    if (!this.#overflow && this.#inMemory < MEMORY_BYTES) {
      this.#chunks.push(chunk)
      this.#inMemory += chunk.length
      return
    }
    this.#overflow ??= { fd: openNamelessFile(), start: 0, end: 0 }
    const { fd, end } = this.#overflow
    for (let done = 0; done < chunk.length; ) {
      done += writeSync(fd, chunk, done, Math.min(chunk.length - done, 2 ** 30), end + done)
    }
    this.#overflow.end += chunk.length
  }

  /** Removes and returns the oldest bytes. The queue must not be empty. */
  take(): Uint8Array {
    const overflow = this.#overflow
    if (this.#inMemory > 0 || !overflow) {
      const chunks = this.#chunks
      this.#chunks = []
      this.#inMemory = 0
      return chunks.length === 1 ? (chunks[0] as Uint8Array) : Buffer.concat(chunks)
    }
    const bytes = Buffer.allocUnsafe(Math.min(overflow.end - overflow.start, READ_BYTES))
    const count = readSync(overflow.fd, bytes, 0, bytes.length, overflow.start)
    overflow.start += count
    if (overflow.start === overflow.end) this.clear()
    return bytes.subarray(0, count)
  }

  clear(): void {
    const overflow = this.#overflow
    this.#chunks = []
    this.#inMemory = 0
    this.#overflow = undefined
    if (overflow) closeSync(overflow.fd)
  }
}

function openNamelessFile(): number {
  const path = join(tmpdir(), `blob-log-${randomUUID()}`)
  const fd = openSync(path, 'wx+', 0o600)
  unlinkSync(path)
  return fd
}
