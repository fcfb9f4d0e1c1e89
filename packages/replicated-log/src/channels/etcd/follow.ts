import { coded, trimmedError } from '../../errors.js'
import type { Stored } from '../channel.js'
import type { Client } from './client.js'
import { findRecords, type Place } from './finding.js'
import { listRecords } from './listing.js'
import { between, decode, encode, get, type KeyValue } from './operations.js'
import { readTrimmed } from './trim.js'

/** A record's place and its key, in base64. */
interface Bookmark extends Place {
  key: string
}

const MAX_PAGE_RECORDS = 128
const PAGE_BYTES = 4 * 2 ** 20
const MAX_BOOKMARKS = 1024

/** Not fatal: the member's next try finds out whether the log was trimmed or replaced. */
const recordGoneError = (): Error =>
  coded('ETCD_ERROR', 'A record left etcd while it was being read')

const recordMissingError = (): Error =>
  coded('ETCD_ERROR', 'etcd gave fewer records than the head key of the log has counted')

const toStored = ({ mod_revision, value }: KeyValue, place: Place | undefined): Stored => ({
  position: Number(mod_revision),
  ordinal: place?.version,
  record: `${decode(value)}`,
})

const read = ({ key }: Bookmark): object => ({ request_range: { key } })
const isAt = (kv: KeyValue | undefined, { position }: Place): kv is KeyValue =>
  Number(kv?.mod_revision) === position

/** Sorts the keys of the records that end at `head`, and counts their versions back from it. */
function inOrder(keys: KeyValue[], head: Place): Bookmark[] {
  const bookmarks = keys
    .map(({ key, mod_revision }) => ({ key, position: Number(mod_revision), version: 0 }))
    .sort((a, b) => b.position - a.position)
  let later = head
  for (const bookmark of bookmarks) {
    bookmark.version = later.version - (bookmark.position < later.position ? 1 : 0)
    later = bookmark
  }
  return bookmarks.reverse()
}

/**
 * Reads a log: the stored records by key, which no compaction affects, and then a watch.
 * etcd cannot look up a key by its revision, so this keeps bookmarks of the latest records that it
 * gave. A read that starts at one of them does not have to list the log.
 */
export class Follower {
  /** The version of the head key, when it was last seen. */
  headVersion = 0
  readonly #client: Client
  readonly #prefix: string
  readonly #bookmarks = new Map<number, Bookmark>()

  constructor(client: Client, prefix: string) {
    this.#client = client
    this.#prefix = prefix
  }

  async *follow(after: number, signal: AbortSignal): AsyncGenerator<Stored[]> {
    let last = this.#bookmarks.get(after + 1) ?? this.#bookmarks.get(after)
    const reads = [get(`${this.#prefix}head`), ...(last ? [read(last)] : [])]
    const { revision, found } = await this.#client.transact(reads, signal)
    const [headKey, record] = found.map((kvs) => kvs[0])
    const head = {
      position: Number(headKey?.mod_revision ?? 0),
      version: Number(headKey?.version ?? 0),
    }
    this.headVersion = head.version

    if (last && isAt(record, last)) {
      if (last.position > after) yield [toStored(record, last)]
    } else if (last) {
      // The usual reason is a trim, which takes no listing to find out.
      await this.#checkNotTrimmed(after, signal)
      last = undefined
    }
    const from = last?.position ?? after
    if (head.position > from) {
      const missed = yield* this.#find(from, last, head, signal)
      yield* this.#read(missed, from, signal)
      last = missed.at(-1)
    }
    yield* this.#watch(revision, head.version, last, signal)
  }

  /** Gives an empty run for each page of a long listing, to show that the read has not stalled. */
  async *#find(
    after: number,
    last: Bookmark | undefined,
    head: Place,
    signal: AbortSignal,
  ): AsyncGenerator<Stored[], Bookmark[]> {
    const [client, prefix] = [this.#client, this.#prefix]
    let keys = last && (await findRecords(client, prefix, last, head, signal))
    if (!keys) {
      keys = []
      const span = { from: after + 1, to: head.position }
      let pages = 0
      for await (const page of listRecords(client, prefix, span, signal)) {
        keys.push(...page)
        if (++pages > 1) yield []
      }
    }
    // A trim sets its marker before it deletes, so this also shows one that began during the search.
    await this.#checkNotTrimmed(after, signal)
    await this.#checkStillThere(last, signal)
    const missed = inOrder(keys, head)
    const isShort = after === 0 && missed.length < head.version
    if (isShort || missed.at(-1)?.position !== head.position) throw recordMissingError()
    return missed
  }

  async *#read(missed: Bookmark[], after: number, signal: AbortSignal): AsyncGenerator<Stored[]> {
    for (let at = 0, count = 8; at < missed.length; ) {
      const page = missed.slice(at, at + count)
      const found = await this.#client.transactSome(page.map(read), signal)
      const records = found.flat().map((kv, i) => toStored(kv, page[i]))
      if (records.length < found.length) {
        await this.#checkNotTrimmed(after, signal)
        throw recordGoneError()
      }
      const bytes = records.reduce((sum, { record }) => sum + record.length, 0)
      at += records.length
      count = Math.min(MAX_PAGE_RECORDS, Math.ceil((records.length * PAGE_BYTES) / bytes))
      this.#remember(page.slice(0, records.length))
      yield records
    }
  }

  /** Also watches the head key, whose version shows whether a record was left out. */
  async *#watch(
    revision: number,
    headVersion: number,
    last: Bookmark | undefined,
    signal: AbortSignal,
  ): AsyncGenerator<Stored[]> {
    const headKey = encode(`${this.#prefix}head`)
    const range = between(`${this.#prefix}head`, `${this.#prefix}log0`)
    let version = headVersion
    for await (const reply of this.#client.watch(range, revision + 1, signal)) {
      // etcd leaves a cancelled watch open. The next try reads what it missed by key.
      if (reply.canceled) {
        throw coded('ETCD_ERROR', `etcd ended the watch: ${reply.cancel_reason ?? 'compacted'}`)
      }
      // The watch is a request of its own, and etcd may have been restored from a backup before it.
      if (reply.created) await this.#checkStillThere(last, signal)
      const keys: KeyValue[] = []
      for (const { kv } of reply.events ?? []) {
        if (kv.key !== headKey) keys.push(kv)
        else if (Number(kv.version) !== ++version) throw recordMissingError()
      }
      const newest = keys.at(-1)
      if (!newest) continue
      this.headVersion = version
      const bookmarks = inOrder(keys, { position: Number(newest.mod_revision), version })
      this.#remember(bookmarks)
      yield keys.map((kv, i) => toStored(kv, bookmarks[i]))
    }
  }

  #remember(bookmarks: Bookmark[]): void {
    for (const bookmark of bookmarks) {
      this.#bookmarks.delete(bookmark.position)
      this.#bookmarks.set(bookmark.position, bookmark)
    }
    for (const oldest of this.#bookmarks.keys()) {
      if (this.#bookmarks.size <= MAX_BOOKMARKS) break
      this.#bookmarks.delete(oldest)
    }
  }

  async #checkNotTrimmed(after: number, signal: AbortSignal): Promise<void> {
    const { position } = await readTrimmed(this.#client, this.#prefix, signal)
    if (position > after) throw trimmedError()
  }

  async #checkStillThere(last: Bookmark | undefined, signal: AbortSignal): Promise<void> {
    if (!last) return
    const query = { request_range: { key: last.key, keys_only: true } }
    const { found } = await this.#client.transact([query], signal)
    if (!isAt(found[0]?.[0], last)) throw recordGoneError()
  }
}
