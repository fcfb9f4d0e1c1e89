import { existsSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { closedError, coded, codeOf, Fatal, rewound } from '../../errors.js'
import { ignore } from '../../waiting.js'
import {
  type Beat,
  type Channel,
  checkText,
  type Pulse,
  type Snapshot,
  type Stored,
  warnOfUnknownOptions,
} from '../channel.js'
import { LocalChannel } from '../local-channel.js'
import { SOCKET_NAME } from './address.js'
import { Guest, type KnownLog } from './guest.js'
import { serve } from './host.js'
import { FileStore, holdsNoLog, saysNoLog } from './store.js'

export interface FileChannelOptions {
  /** Keeps the log in a folder, for processes on one machine. It survives a power cut. */
  name: 'file'
  /** Members with the same folder share a log. */
  directory: string | URL
}

interface Link {
  channel: Channel
  /** This is set only while this member is the host. */
  stopServing?: () => Promise<void>
}

/** How a guest learns that its host has gone, or is not the host of this folder. */
const HOST_GONE = ['ECONNREFUSED', 'ECONNRESET', 'ENOENT', 'EPIPE', 'LOG_FOREIGN']

async function becomeHost(directory: string, log: KnownLog): Promise<Link> {
  // Opening would make a new log, in the way of whoever is restoring the old one.
  if (log.id !== undefined && (await holdsNoLog(directory))) throw rewound()
  const store = await FileStore.open(directory).catch((error) => {
    // The files can also go between that check and this open.
    throw log.id !== undefined && saysNoLog(error) ? rewound() : error
  })
  try {
    log.id ??= store.id
    if (log.id !== store.id) throw rewound()
    const channel = new LocalChannel(store)
    return { channel, stopServing: await serve(channel, directory, store.id) }
  } catch (error) {
    await store.close().catch(ignore)
    throw error
  }
}

async function connect(directory: string, log: KnownLog): Promise<Link> {
  try {
    return await becomeHost(directory, log)
  } catch (error) {
    if (error instanceof Fatal) throw error
    if (codeOf(error) !== 'LOG_LOCKED') throw new Fatal(error as Error)
  }
  if (process.platform === 'win32' || existsSync(join(directory, SOCKET_NAME))) {
    return { channel: new Guest(directory, log) }
  }
  throw coded('LOG_LOCKED', `${directory} is locked by a process that does not yet serve it`, {
    path: directory,
  })
}

/** Whoever gets the log's lock is the host, and the others are its guests until it goes. */
export class FileChannel implements Channel {
  readonly #directory: string
  readonly #log: KnownLog = {}
  #link: Promise<Link> | undefined
  #closed = false

  constructor(options: FileChannelOptions) {
    warnOfUnknownOptions(options, ['directory'])
    const { directory } = options
    this.#directory =
      directory instanceof URL
        ? fileURLToPath(directory)
        : resolve(checkText('channel.directory', directory))
  }

  /** Opening a long log as its host can take much longer than a request. */
  async connect(): Promise<void> {
    await this.#connect()
  }

  append(record: string, signal: AbortSignal): Promise<void> {
    return this.#use((channel) => channel.append(record, signal))
  }

  async *follow(after: number, signal: AbortSignal): AsyncGenerator<Stored[]> {
    const link = this.#connect()
    try {
      yield* (await link).channel.follow(after, signal)
    } catch (error) {
      if (!signal.aborted) await this.#forgetIfGone(link, error)
      throw error
    }
  }

  beat(beat: Beat, signal: AbortSignal): Promise<Pulse> {
    return this.#use((channel) => channel.beat(beat, signal))
  }

  saveSnapshot(snapshot: Snapshot, signal: AbortSignal): Promise<void> {
    return this.#use((channel) => channel.saveSnapshot(snapshot, signal))
  }

  loadSnapshot(signal: AbortSignal): Promise<Snapshot | undefined> {
    return this.#use((channel) => channel.loadSnapshot(signal))
  }

  trim(position: number, signal: AbortSignal): Promise<void> {
    return this.#use((channel) => channel.trim(position, signal))
  }

  async close(): Promise<void> {
    this.#closed = true
    const link = await this.#link?.catch(ignore)
    try {
      await link?.stopServing?.()
    } finally {
      await link?.channel.close()
    }
  }

  #connect(): Promise<Link> {
    if (this.#closed) throw closedError()
    this.#link ??= connect(this.#directory, this.#log).catch((error) => {
      this.#link = undefined
      throw error
    })
    return this.#link
  }

  async #use<T>(work: (channel: Channel) => Promise<T>): Promise<T> {
    const link = this.#connect()
    try {
      return await work((await link).channel)
    } catch (error) {
      await this.#forgetIfGone(link, error)
      throw error
    }
  }

  async #forgetIfGone(link: Promise<Link>, error: unknown): Promise<void> {
    if (!HOST_GONE.includes(codeOf(error))) return
    const { channel, stopServing } = await link
    if (stopServing || link !== this.#link) return
    this.#link = undefined
    await channel.close()
  }
}
