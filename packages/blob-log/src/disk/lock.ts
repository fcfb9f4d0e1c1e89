// One process at a time may write to a file, and within that process the writers take turns.
//
// The lock is a listening socket that is named after the file's inode. It has no file of its own, and
// the system frees it when its process dies. Linux calls that an abstract socket, and Windows a named
// pipe. Other systems have neither.
import { once } from 'node:events'
import type { BigIntStats } from 'node:fs'
import net from 'node:net'
import { abstractAddress } from '../compat/abstract-socket.js'
import { lockedError } from '../errors.js'
import { inodeOf } from './file-identity.js'
import { codeOf } from './handle.js'
import type { Turn } from './turns.js'

const HAS_LOCKS = process.platform === 'linux' || process.platform === 'win32'

const held = new Map<string, WriteLock>()

function addressOf(inode: string): string {
  const name = `millrace-blob-log-${inode}`
  return process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : abstractAddress(name)
}

/** This process's hold on one file. All its writers of that file share it. */
export class WriteLock {
  /** How many blobs of unknown length are being written, or wait to be. */
  uploads = 0
  readonly #inode: string
  readonly #server = net.createServer((socket) => socket.destroy()).unref()
  readonly #isOurs: Promise<boolean>
  #users = 0
  /** Resolves when the last turn that has been asked for is over. It never rejects. */
  #lastTurn: Promise<unknown> = Promise.resolve()

  /** Rejects with `BLOB_LOG_LOCKED` if another process has the file. */
  static async acquire(path: string, stats: BigIntStats): Promise<WriteLock> {
    const inode = inodeOf(stats)
    const lock = held.get(inode) ?? new WriteLock(inode)
    held.set(inode, lock)
    lock.#users++
    if (await lock.#isOurs) return lock
    lock.release()
    throw lockedError(path)
  }

  /** Whether any process that we can see is a writer of the file. */
  static async isHeld(stats: BigIntStats): Promise<boolean> {
    if (held.has(inodeOf(stats)) || !HAS_LOCKS) return held.has(inodeOf(stats))
    const probe = net.connect(addressOf(inodeOf(stats)))
    const connected = await once(probe, 'connect').then(Boolean, () => false)
    probe.destroy()
    return connected
  }

  private constructor(inode: string) {
    this.#inode = inode
    this.#isOurs = HAS_LOCKS ? this.#listen() : Promise.resolve(true)
  }

  /** Resolves when all the turns that have been asked for so far are over. */
  get idle(): Promise<unknown> {
    return this.#lastTurn
  }

  /** Runs `work` once all earlier work on the file is over. */
  inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const result = this.#lastTurn.then(work)
    this.#lastTurn = result.catch(() => {})
    return result
  }

  /** Asks for a turn for one upload. Its end also stands for the call of `release`. */
  queueUpload(): Turn {
    const ready = this.#lastTurn
    let end!: () => void
    const ended = new Promise<void>((resolve) => {
      end = resolve
    })
    this.uploads++
    void this.inTurn(() => ended)
    return {
      ready,
      end: () => {
        this.uploads--
        end()
        this.release()
      },
    }
  }

  /** Each `acquire` that succeeded needs one call. */
  release(): void {
    if (--this.#users > 0) return
    held.delete(this.#inode)
    this.#server.close()
  }

  async #listen(): Promise<boolean> {
    try {
      await once(
        this.#server.listen({ path: addressOf(this.#inode), exclusive: true }),
        'listening',
      )
      this.#server.on('error', () => {}) // a probe that cannot be accepted does no harm
      return true
    } catch (error) {
      // A process that may not listen, as under the permission model, writes without the lock.
      return codeOf(error) !== 'EADDRINUSE'
    }
  }
}
