import type { Disk, OpenFile } from '../disk/disk.js'
import { Window } from '../disk/window.js'
import { codeOf, emptyFolderError, ignore, trimmedError } from '../errors.js'
import { Scan } from '../recovery/scan.js'
import { Catalog, type Segment } from './catalog.js'
import { Follower } from './follower.js'

/** No more segments than this are held open at once. At the default size, they hold 64 GiB. */
const MAX_HELD_FILES = 2048

/**
 * The segments of a live log as they were at one moment. It holds them open, so they can still be
 * read after a trim in any process has deleted them, and the trim does not have to wait.
 */
export class Snapshot {
  /** Oldest first. `size` is how much of the file belongs to the snapshot. */
  segments: Segment[] = []
  readonly follower: Follower
  readonly #directory: string
  readonly #disk: Disk
  readonly #catalog: Catalog
  readonly #held = new Map<string, number>()
  #maxHeld = MAX_HELD_FILES

  constructor(directory: string, disk: Disk) {
    this.#directory = directory
    this.#disk = disk
    this.#catalog = new Catalog(disk)
    this.follower = new Follower(directory, disk, this.#catalog)
  }

  /** Adds all that the log has gained since the last call. */
  async extend(): Promise<void> {
    for (;;) {
      await this.follower.catchUp()
      const { segments } = this.#catalog
      const firstSeq = segments[0]?.firstSeq
      if (firstSeq === undefined) throw emptyFolderError(this.#directory)
      // What a trim has dropped since the last call is kept, if it is whole and joins the rest.
      const older = this.segments.filter((segment) => segment.firstSeq < firstSeq)
      const joins = older.length === 0 || (await this.#finish(older)) === firstSeq
      this.segments = joins ? [...older, ...segments] : [...segments]
      await this.#holdAll()
      if (this.segments.length > 0) return
    }
  }

  /** Calls `use` with each segment in turn, oldest first. */
  async forEach(use: (segment: Segment, file: OpenFile) => Promise<void>): Promise<void> {
    for (const [i, segment] of this.segments.entries()) {
      // As files are let go, later ones take their place.
      const ahead = this.segments.slice(i + this.#held.size, i + this.#maxHeld)
      for (const next of ahead) {
        if (!(await this.#hold(next))) throw await this.#overtaken(next)
      }
      await use(segment, this.#disk.fileOf(this.#held.get(segment.path) as number))
      await this.#release(segment.path)
    }
  }

  async close(): Promise<void> {
    for (const path of [...this.#held.keys()]) await this.#release(path)
    await this.follower.close()
  }

  /** Brings the last of `older` up to its final size, and gives the number that follows it. */
  async #finish(older: Segment[]): Promise<number | undefined> {
    const last = older.at(-1) as Segment
    const fd = this.#held.get(last.path)
    if (fd === undefined) return undefined
    const file = this.#disk.fileOf(fd)
    const scan = new Scan(last.path, last.firstSeq)
    await scan.advance(new Window(file, await file.size()))
    older[older.length - 1] = { ...last, size: scan.end }
    return scan.seal?.nextSeq
  }

  /** A segment that has gone was trimmed before the snapshot began, and so were all before it. */
  async #holdAll(): Promise<void> {
    for (let i = 0; i < Math.min(this.segments.length, this.#maxHeld); i++) {
      try {
        if (await this.#hold(this.segments[i] as Segment)) continue
        for (const { path } of this.segments.splice(0, i + 1)) await this.#release(path)
        i = -1
      } catch (error) {
        if (!['EMFILE', 'ENFILE'].includes(codeOf(error)) || i < 2) throw error
        this.#maxHeld = i >> 1 // leaves descriptors for the copy, and for the rest of the program
      }
    }
    const wanted = new Set(this.segments.slice(0, this.#maxHeld).map(({ path }) => path))
    for (const path of [...this.#held.keys()]) if (!wanted.has(path)) await this.#release(path)
  }

  /** Gives `false` if the file has gone. */
  async #hold({ path }: Segment): Promise<boolean> {
    try {
      if (!this.#held.has(path)) this.#held.set(path, await this.#disk.call('open', path, 'r'))
      return true
    } catch (error) {
      if (codeOf(error) !== 'ENOENT') throw error
      return false
    }
  }

  async #release(path: string): Promise<void> {
    const fd = this.#held.get(path)
    if (this.#held.delete(path)) await this.#disk.call('close', fd).catch(ignore)
  }

  async #overtaken({ firstSeq }: Segment): Promise<Error> {
    await this.follower.catchUp()
    return trimmedError(this.#directory, firstSeq, (this.#catalog.segments[0] as Segment).firstSeq)
  }
}
