// A pipe may take only part of a write. So that no line lands inside another, `console.log` and
// each stream on standard output take turns.
import { fstatSync } from 'node:fs'

type Stdio = NodeJS.WriteStream & { fd?: number; _handle?: { writeQueueSize?: number } }

export interface Turn {
  /** Whether everyone ahead has finished their write. */
  readonly ready: boolean
  end(): void
}

const turnsByInode = new Map<number, Turn[]>()

/** Returns the function that takes a turn at this pipe or socket, for one batch. */
export function shareWithConsole(inode: number): () => Turn {
  // Node.js makes the pipe non-blocking when it creates these. With `2>&1`, both write to it.
  const streams = [process.stdout, process.stderr].filter(
    ({ fd }: Stdio) => fd !== undefined && fstatSync(fd).ino === inode,
  ) as Stdio[]
  const turns = turnsByInode.get(inode) ?? []
  turnsByInode.set(inode, turns)

  return () => {
    const turn: Turn = {
      get ready() {
        return turns[0] === turn && streams.every((stream) => !stream._handle?.writeQueueSize)
      },
      end() {
        turns.splice(turns.indexOf(turn), 1)
        for (const stream of streams) stream.uncork()
      },
    }
    turns.push(turn)
    for (const stream of streams) stream.cork()
    return turn
  }
}
