// A `node:fs` that writes short, fills up, fails or holds a call.
import fs from 'node:fs'

type Method = (...args: unknown[]) => unknown

type WriteArguments = [number, Uint8Array | Uint8Array[], number | undefined, number, number?]

const CALLS =
  'open close stat fstat mkdir ftruncate write writev fdatasync fsync unlink rename'.split(' ')

export function systemError(code: string): Error {
  return Object.assign(new Error(`${code}: injected by the test`), { code })
}

/** The real file system, with faults on demand. Give its `fs` to the code under test. */
export class FaultyDisk {
  readonly fs: typeof fs
  /** The names of the calls made, with `writev` counted as `write`. */
  readonly calls: string[] = []
  /** How many calls were made on the calling thread. */
  blockingCalls = 0
  /** Each write takes at most this many bytes. */
  bytesPerWrite = Infinity
  /** Writes fail with ENOSPC once this is used up. */
  freeBytes = Infinity
  /** Refuses to sync a folder or a read-only handle, or to truncate an append handle. */
  likeWindows = false
  readonly #flags = new Map<unknown, unknown>()
  readonly #failures: { name: string; code: string; skip: number }[] = []
  readonly #holds = new Map<string, (release: () => void) => void>()

  constructor() {
    const methods: Record<string, Method> = {}
    for (const call of CALLS) {
      methods[`${call}Sync`] = (...args) => {
        this.blockingCalls++
        return this.#perform(call, args)
      }
      methods[call] = (...args) => this.#later(call, args)
    }
    this.fs = { ...fs, ...methods }
  }

  count(name: string): number {
    return this.calls.filter((call) => call === name).length
  }

  /** Makes one call fail, after `skip` more of its kind. */
  failOnce(name: string, code: string, skip = 0): void {
    this.#failures.push({ name, code, skip })
  }

  /** Stops the next background call before it acts. Gives the function that lets it go on. */
  hold(name: string): Promise<() => void> {
    return new Promise((resolve) => this.#holds.set(name, resolve))
  }

  #later(call: string, args: unknown[]): void {
    const done = args.pop() as Method
    const act = (): void => {
      try {
        setImmediate(done, null, this.#perform(call, args))
      } catch (error) {
        setImmediate(done, error)
      }
    }
    const name = call.replace('writev', 'write')
    const hold = this.#holds.get(name)
    this.#holds.delete(name)
    if (hold) hold(act)
    else act()
  }

  #perform(call: string, args: unknown[]): unknown {
    const name = call.replace('writev', 'write')
    this.calls.push(name)
    const due = this.#failures.findIndex((failure) => failure.name === name && failure.skip-- === 0)
    if (due !== -1) throw systemError(this.#failures.splice(due, 1)[0]?.code as string)
    if (this.likeWindows && refusedOnWindows(name, this.#flags.get(args[0]))) {
      throw systemError('EPERM')
    }
    if (name !== 'write') {
      const result = this.act(name, args)
      if (name === 'open') this.#flags.set(result, args[1])
      return result
    }

    if (this.freeBytes === 0) throw systemError('ENOSPC')
    const [fd, data, offset = 0, length, position] = args as WriteArguments
    const all = Array.isArray(data) ? Buffer.concat(data) : data.subarray(offset, offset + length)
    const bytes = all.subarray(0, Math.min(this.bytesPerWrite, this.freeBytes))
    this.freeBytes -= bytes.length
    return this.act('write', [fd, bytes, 0, bytes.length, position ?? null])
  }

  /** Does a call for real. Every write comes as `write(fd, bytes, 0, length, position)`. */
  protected act(name: string, args: unknown[]): unknown {
    return (fs as unknown as Record<string, Method>)[`${name}Sync`]?.(...args)
  }
}

function refusedOnWindows(name: string, flags: unknown): boolean {
  const readOnly = flags === 'r' || flags === fs.constants.O_RDONLY
  const appends =
    typeof flags === 'number' ? flags & fs.constants.O_APPEND : `${flags}`.includes('a')
  return name.endsWith('sync') ? readOnly : name === 'ftruncate' && !!appends
}
