// A pipe may take only part of a write. So that no line lands inside another, `console.log` and
// each stream on standard output take turns.
import { fstatSync } from 'node:fs'

type Stdio = NodeJS.WriteStream & { fd?: number; _handle?: { writeQueueSize?: number } }

export interface Turn {
  /** Whether everyone ahead has finished their write. */
  isReady(): boolean
  /** What the streams ahead have yet to write, oldest first. */
  ahead(): Uint8Array[][]
  end(): void
}

export type TakeTurn = (unwritten: Uint8Array[]) => Turn

/** Bun's `console.log` bypasses `process.stdout` and blocks, so only blocking keeps it out of a line. */
export const CONSOLE_BLOCKS = 'bun' in process.versions

const batchesByInode = new Map<number, Uint8Array[][]>()

/** Returns the function that takes a turn at this pipe or socket, for one batch. */
export function shareWithConsole(inode: number): TakeTurn {
  // Node.js makes the pipe non-blocking when it creates these. With `2>&1`, both write to it.
  const streams = [process.stdout, process.stderr].filter(
    ({ fd }: Stdio) => fd !== undefined && fstatSync(fd).ino === inode,
  ) as Stdio[]
  const batches = batchesByInode.get(inode) ?? []
  batchesByInode.set(inode, batches)

  return (unwritten) => {
    batches.push(unwritten)
    for (const stream of streams) stream.cork()
    return {
      isReady: () =>
        batches[0] === unwritten && streams.every((stream) => !stream._handle?.writeQueueSize),
      ahead: () => batches.slice(0, batches.indexOf(unwritten)),
      end() {
        unwritten.length = 0 // so that no other stream writes the rest of a failed batch
        batches.splice(batches.indexOf(unwritten), 1)
        for (const stream of streams) stream.uncork()
      },
    }
  }
}
