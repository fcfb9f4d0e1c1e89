import fs from 'node:fs'

type Method = (...args: unknown[]) => unknown

const CALLS = 'open close stat fstat mkdir ftruncate write writev fdatasync fsync'.split(' ')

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
    if (name !== 'write') return (fs as unknown as Record<string, Method>)[`${call}Sync`]?.(...args)

    if (this.freeBytes === 0) throw systemError('ENOSPC')
    const [fd, data] = args as [number, Uint8Array | Uint8Array[]]
    const bytes = Buffer.concat([data].flat())
    const length = Math.min(bytes.length, this.bytesPerWrite, this.freeBytes)
    this.freeBytes -= length
    return fs.writeSync(fd, bytes, 0, length)
  }
}
