import { ignore } from '../errors.js'
import { Pending } from '../pending.js'
import type { Disk, OpenFile } from './disk.js'

const MAX_KEPT_FILES = 16
/** A file is opened afresh after this long, so that its deletion or replacement is noticed. */
const KEEP_MILLISECONDS = 10

interface KeptFile {
  fd: Promise<number>
  /** Set once the file is open, so that a read can start at once. */
  file?: OpenFile
  openedAt: number
  reads: Pending
  timer: NodeJS.Timeout
}

/**
 * Keeps a few files open for a moment, so that each of a run of small reads makes one trip to the
 * thread pool instead of three. It keeps no bytes, so damage to a file shows at the next read.
 */
export class KeptFiles {
  readonly #disk: Disk
  readonly #files = new Map<string, KeptFile>()
  readonly #closing = new Pending()
  /** The files that are kept, and those that are yet to be closed. */
  #openCount = 0
  #closed = false

  constructor(disk: Disk) {
    this.#disk = disk
  }

  readInto(path: string, into: Buffer, position: number): Promise<Buffer> {
    const kept = this.#current(path) ?? this.#open(path)
    if (!kept) return this.#disk.readInto(path, into, position)
    return kept.reads.add(
      kept.file?.read(into, position) ??
        kept.fd.then((fd) => this.#disk.fileOf(fd).read(into, position)),
    )
  }

  /** Closes every kept file once its reads are done, which frees the space of one that was deleted. */
  releaseAll(): Promise<void> {
    for (const [path, kept] of this.#files) this.#release(path, kept)
    return this.#closing.after(async () => {})
  }

  /** Any later read opens and closes its own file. */
  close(): Promise<void> {
    this.#closed = true
    return this.releaseAll()
  }

  #current(path: string): KeptFile | undefined {
    const kept = this.#files.get(path)
    // The timer alone would be late if the caller has blocked the event loop.
    if (!kept || performance.now() - kept.openedAt < KEEP_MILLISECONDS) return kept
    this.#release(path, kept)
    return undefined
  }

  #open(path: string): KeptFile | undefined {
    if (this.#closed || this.#openCount === MAX_KEPT_FILES) return undefined
    const release = (): void => this.#release(path, kept)
    const kept: KeptFile = {
      fd: this.#disk.call<number>('open', path, 'r'),
      openedAt: performance.now(),
      reads: new Pending(),
      timer: setTimeout(release, KEEP_MILLISECONDS).unref(),
    }
    kept.fd.then((fd) => {
      kept.file = this.#disk.fileOf(fd)
    }, release)
    this.#files.set(path, kept)
    this.#openCount++
    return kept
  }

  #release(path: string, kept: KeptFile): void {
    if (this.#files.get(path) !== kept) return
    this.#files.delete(path)
    clearTimeout(kept.timer)
    // The reads have reported a failure to open, and a failure to close loses nothing.
    const closed = kept.reads.after(async () => this.#disk.call('close', await kept.fd))
    this.#closing.add(closed.catch(ignore).finally(() => this.#openCount--))
  }
}
