import { createHash, randomUUID } from 'node:crypto'
import { readdir } from 'node:fs/promises'
import { join } from 'node:path'
import { coded, codeOf, refused } from '../../../errors.js'
import { ignore } from '../../../waiting.js'
import type { Channel } from '../../channel.js'
import { FileStore } from '../../file/store.js'
import { LocalChannel, type Store } from '../../local-channel.js'
import { MemoryStore } from '../../memory.js'
import type { ServerSettings } from './options.js'

export interface ServedLog {
  key: string
  id: string
  store: Store
  channel: Channel
}

const KEY = /^[0-9a-f]{64}$/

/** A hash, so that no name chooses a path. JSON keeps names with lone surrogates apart. */
const keyOf = (name: string): string =>
  createHash('sha256').update(JSON.stringify(name)).digest('hex')

/** The logs of a server's channels. Each opens on first use, and stays open. */
export class Logs {
  readonly #settings: ServerSettings
  readonly #open = new Map<string, ServedLog>()
  /** Logs open and close one at a time, so that the count of channels is exact. */
  #queue: Promise<unknown> = Promise.resolve()
  #closed = false

  constructor(settings: ServerSettings) {
    this.#settings = settings
  }

  async get(name: string): Promise<ServedLog> {
    const key = keyOf(name)
    return this.#open.get(key) ?? this.#enqueue(async () => this.#open.get(key) ?? this.#add(key))
  }

  /** Closes a log whose disk has failed, so that the next connection opens it again. */
  discard(log: ServedLog): void {
    if (this.#open.get(log.key) !== log) return
    this.#open.delete(log.key)
    this.#enqueue(() => log.channel.close()).catch(ignore)
  }

  close(): Promise<void> {
    this.#closed = true
    return this.#enqueue(async () => {
      const closing = [...this.#open.values()].map(({ channel }) => channel.close())
      this.#open.clear()
      await Promise.allSettled(closing)
      await Promise.all(closing)
    })
  }

  async #add(key: string): Promise<ServedLog> {
    if (this.#closed) throw coded('REPLICATED_LOG_CLOSED', 'The socket.io server is closing')
    const { directory, maxChannels } = this.#settings
    const keys = directory ? await keysIn(directory) : [...this.#open.keys()]
    if (keys.length >= maxChannels && !keys.includes(key)) {
      throw refused('The socket.io server', `it has maxChannels, ${maxChannels}, already`)
    }
    const store = directory ? await FileStore.open(join(directory, key)) : new MemoryStore(ignore)
    const id = store instanceof FileStore ? store.id : randomUUID()
    const log = { key, id, store, channel: new LocalChannel(store) }
    this.#open.set(key, log)
    return log
  }

  #enqueue<T>(work: () => Promise<T>): Promise<T> {
    const done = this.#queue.then(work)
    this.#queue = done.catch(ignore)
    return done
  }
}

/** The channels that are stored in `directory`, which the first log makes if it is missing. */
async function keysIn(directory: string): Promise<string[]> {
  try {
    return (await readdir(directory)).filter((name) => KEY.test(name))
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return []
    throw error
  }
}
