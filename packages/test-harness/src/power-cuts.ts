// A disk that shows what a power cut could leave, before each of its calls.
import fs from 'node:fs'
import { dirname, join, relative } from 'node:path'
import { FaultyDisk } from './faulty-disk.js'
import type { Random } from './random.js'

/** What is on the disk after a power cut, by path from the root: bytes, or `null` for a folder. */
export type Image = Map<string, Buffer | null>

interface Inode {
  synced: Buffer
  current: Buffer
  /** Pages that a failed sync gave up on. No later sync writes them, unless they are written again. */
  dropped: Set<number>
}

/** A page is far smaller than a real one, so that short records are torn too. */
const PAGE = 32
const EMPTY: Buffer = Buffer.alloc(0)
const CHANGES = ['open', 'mkdir', 'write', 'ftruncate', 'unlink', 'rename', 'fsync', 'fdatasync']

/**
 * Works on real files under `root`, and keeps track of what has been synced. Before each call that
 * changes anything it calls `onStep`, from which `cut` gives what a power cut could leave.
 */
export class PowerCutDisk extends FaultyDisk {
  onStep = (): void => {}
  /** Decides the outcome of each sync. `'skip'` shows whether a test would notice it missing. */
  onSync = (_name: string, _path: string): 'do' | 'skip' | 'fail' => 'do'
  readonly #root: string
  readonly #paths = new Map<unknown, string>()
  /** Each folder entry, as it is now and as last synced. */
  readonly #current = new Map<string, Inode | null>()
  readonly #synced = new Map<string, Inode | null>()
  /** The old name of each file whose renaming is not yet synced, by its new name. */
  readonly #renamedFrom = new Map<string, string>()

  constructor(root: string) {
    super()
    this.#root = root
  }

  cut(random: Random): Image {
    const image: Image = new Map()
    const sides = new Map<string, Map<string, Inode | null>>()
    for (const path of [...new Set([...this.#synced.keys(), ...this.#current.keys()])].sort()) {
      // A rename is atomic, so both of its names are as they are now, or both as last synced.
      const key = this.#renamedFrom.get(path) ?? path
      if (!sides.has(key)) sides.set(key, random(2) ? this.#current : this.#synced)
      const inode = sides.get(key)?.get(path)
      const parent = relative(this.#root, dirname(path))
      if (inode === undefined || (parent !== '' && !image.has(parent))) continue
      image.set(relative(this.#root, path), inode && tear(inode, random))
    }
    return image
  }

  protected override act(name: string, args: unknown[]): unknown {
    if (CHANGES.includes(name)) this.onStep()
    const path = typeof args[0] === 'string' ? args[0] : (this.#paths.get(args[0]) as string)
    if (name.endsWith('sync')) return this.#sync(name, path)
    const result = super.act(name, args)

    const inode = this.#current.get(path)
    if (name === 'open') this.#paths.set(result, path)
    if (name === 'open' && inode === undefined && fs.statSync(path).isFile()) {
      this.#current.set(path, { synced: EMPTY, current: EMPTY, dropped: new Set() })
    }
    if (name === 'mkdir') {
      for (let made = path; made !== this.#root; made = dirname(made)) this.#current.set(made, null)
    }
    if (name === 'unlink') this.#current.delete(path)
    if (name === 'rename') this.#rename(path, args[1] as string)
    if (inode && (name === 'write' || name === 'ftruncate')) {
      const start = (args[4] as number | null) ?? inode.current.length
      inode.current = fs.readFileSync(path)
      const end = name === 'write' ? start + (result as number) : 0
      for (let page = Math.floor(start / PAGE); page * PAGE < end; page++) {
        inode.dropped.delete(page)
      }
    }
    return result
  }

  #rename(from: string, to: string): void {
    this.#current.set(to, this.#current.get(from) ?? null)
    this.#current.delete(from)
    this.#renamedFrom.set(to, this.#renamedFrom.get(from) ?? from)
    for (const [fd, path] of this.#paths) if (path === from) this.#paths.set(fd, to)
  }

  #sync(name: string, path: string): void {
    const fate = this.onSync(name, path)
    const inode = this.#current.get(path)
    if (fate === 'fail') {
      for (const page of inode ? unsyncedPages(inode) : []) inode?.dropped.add(page)
      throw Object.assign(new Error('EIO: the sync failed'), { code: 'EIO' })
    }
    if (fate === 'skip') return
    if (inode) {
      const synced = Buffer.from(inode.current)
      for (const page of inode.dropped) restore(synced, inode.synced, page)
      inode.synced = synced
      return
    }
    for (const entry of [...this.#synced.keys(), ...this.#current.keys()]) {
      if (dirname(entry) !== path) continue
      this.#renamedFrom.delete(entry)
      const now = this.#current.get(entry)
      if (now === undefined) this.#synced.delete(entry)
      else this.#synced.set(entry, now)
    }
  }
}

function unsyncedPages({ synced, current }: Inode): number[] {
  const pageOf = (bytes: Buffer, page: number): Buffer =>
    bytes.subarray(page * PAGE, (page + 1) * PAGE)
  const pages = Array.from({ length: Math.ceil(current.length / PAGE) }, (_, page) => page)
  return pages.filter((page) => !pageOf(current, page).equals(pageOf(synced, page)))
}

/** Puts one page of `bytes` back as it is in `old`, with zeros past its end. */
function restore(bytes: Buffer, old: Buffer, page: number): void {
  const end = Math.min(bytes.length, (page + 1) * PAGE)
  for (let at = page * PAGE; at < end; at++) bytes[at] = old[at] ?? 0
}

/** Keeps all of what was not synced, or none of it, or any of its pages, up to any length. */
function tear(inode: Inode, random: Random): Buffer {
  const { synced, current } = inode
  const luck = random(4)
  if (luck === 0) return synced
  const bytes = Buffer.from(current)
  for (const page of unsyncedPages(inode)) {
    if (inode.dropped.has(page) || (luck > 1 && random(3) === 0)) restore(bytes, synced, page)
  }
  const grown = current.length - synced.length
  return luck === 3 && grown > 0 ? bytes.subarray(0, synced.length + random(grown + 1)) : bytes
}

/** Makes `folder` hold `image` and nothing else. */
export function layOut(image: Image, folder: string): void {
  fs.rmSync(folder, { recursive: true, force: true })
  fs.mkdirSync(folder)
  for (const [path, bytes] of image) {
    if (bytes === null) fs.mkdirSync(join(folder, path))
    else fs.writeFileSync(join(folder, path), bytes)
  }
}

const skipSync = (_fd: number, done: (error: null) => void): void => process.nextTick(done, null)

/** `node:fs` without the cost of syncing, for tests that open thousands of logs. */
export const unsyncedFs = { ...fs, fsync: skipSync, fdatasync: skipSync } as typeof fs
