import { type Backup, backUp } from './backup.js'
import { type Consumer, openConsumer } from './consumers/consumer.js'
import { type ConsumerStatus, Registry } from './consumers/registry.js'
import { Disk } from './disk/disk.js'
import { fillFolder } from './disk/staging.js'
import type { Codec } from './encodings.js'
import { closedError, ignore, readOnlyError } from './errors.js'
import { onAbort } from './on-abort.js'
import { openForReading, openForWriting, type Parts } from './open.js'
import {
  type AppendOptions,
  checkAppendOptions,
  checkFlushOptions,
  checkOptions,
  checkType,
  type FlushOptions,
  integer,
  type LogOptions,
  type ReadOptions,
  type Settings,
} from './options.js'
import { Pending } from './pending.js'
import type { Entry } from './reading/block.js'
import { readBatches, readEntries } from './reading/entries.js'
import type { Recovery } from './recovery/recovery.js'
import { encodeValue, encodeValues, millisecondsOf } from './values.js'

type Directory = string | URL
type With<Encoding> = Omit<LogOptions, 'encoding'> & Encoding

/** A crash-safe log of numbered records. `Value` is what is read, and `Input` what may be appended. */
export class Log<Value = Buffer, Input = Value> {
  readonly #settings: Settings
  readonly #parts: Parts
  readonly #disk: Disk
  readonly #consumers: Registry
  /** The trims, backups and consumer operations under way, for which `close` waits. */
  readonly #running = new Pending()
  /** The backups that have yet to open their segments, for which `trim` waits. */
  readonly #backupsStarting = new Pending()
  #closing: Promise<void> | undefined

  private constructor(settings: Settings, parts: Parts) {
    this.#settings = settings
    this.#parts = parts
    this.#disk = new Disk(settings.fs, settings)
    this.#consumers = new Registry(settings.directory, this.#disk, parts.reader, parts.head)
  }

  /** Opens the log in `directory`, or makes it, and recovers from any crash. */
  static open(
    directory: Directory,
    options?: With<{
      /** Records are read as Buffers. This is the default. */
      encoding?: 'binary' | undefined
    }>,
  ): Promise<Log<Buffer, Uint8Array | string>>
  static open(
    directory: Directory,
    options: With<{
      /** Records are strings. */
      encoding: 'utf8'
    }>,
  ): Promise<Log<string>>
  static open<Value = unknown>(
    directory: Directory,
    options: With<{
      /** Records are values, stored as JSON or by the codec. */
      encoding: 'json' | Codec<Value>
    }>,
  ): Promise<Log<Value>>
  static open<Value, Input>(
    directory: Directory,
    options: With<{
      /** A codec that gives back another type than it takes. */
      encoding: Codec<Value, Input>
    }>,
  ): Promise<Log<Value, Input>>
  static open<Value = unknown>(
    directory: Directory,
    options: LogOptions<Value>,
  ): Promise<Log<Value>>
  static async open(directory: Directory, options: LogOptions = {}): Promise<Log<unknown>> {
    const settings = checkOptions(directory, options)
    return new Log(settings, await (settings.readOnly ? openForReading : openForWriting)(settings))
  }

  /** Makes a new log with what `fill` appends. It appears in `directory` whole or not at all. */
  static async create<Value = Buffer, Input = Value, Result = void>(
    directory: Directory,
    options: LogOptions<Value>,
    fill: (log: Log<Value, Input>) => Promise<Result>,
  ): Promise<Result> {
    const settings = checkOptions(directory, options as LogOptions)
    if (settings.readOnly) throw readOnlyError(settings.directory)
    const fillAndClose = async (staging: string): Promise<Result> => {
      const staged = { ...settings, directory: staging, create: true }
      const log = new Log<Value, Input>(staged, await openForWriting(staged))
      try {
        const result = await fill(log)
        // `close` stays silent about a failure that an append has reported, and `flush` does not.
        if (!log.#closing) await log.flush()
        await log.close()
        return result
      } finally {
        await log.close().catch(ignore)
      }
    }
    return fillFolder(settings.directory, fillAndClose, settings.fs)
  }

  /** Throws as `open` would for these options, for code that opens its log later. */
  static checkOptions(options: LogOptions): void {
    checkOptions('.', options)
  }

  /** A UUID that is chosen when the log is made. A backup or a repair keeps it. */
  get id(): string {
    return this.#parts.head.id
  }

  /** The oldest record's number; `lastSeq + 1` if there is none. */
  get firstSeq(): number {
    return this.#parts.reader.firstSeq
  }

  /** The newest acknowledged record's number. With `readOnly`, as of the latest read. */
  get lastSeq(): number {
    return this.#parts.head.lastSeq
  }

  /** What opening cut from the end of the log, if anything. */
  get recovery(): Recovery | null {
    return this.#parts.recovery
  }

  /** Takes the value and its number at once, and resolves to that number once it is durable. */
  append(value: Input, options?: AppendOptions): Promise<number> {
    try {
      checkAppendOptions(options)
      const bytes = encodeValue(value, this.#settings)
      return this.#writing().writer.append(bytes, options?.type ?? 0, options?.expectedSeq)
    } catch (error) {
      return Promise.reject(error)
    }
  }

  /** All or nothing, across a crash too. Resolves to the records' numbers. */
  appendBatch(values: readonly Input[], options?: AppendOptions): Promise<number[]> {
    try {
      if (!Array.isArray(values)) throw new TypeError('values must be an array')
      checkAppendOptions(options)
      const encoded = encodeValues(values, this.#settings)
      const { writer } = this.#writing()
      const expectedSeq = options?.expectedSeq ?? writer.nextSeq
      if (encoded.length === 0 && expectedSeq === writer.nextSeq) return Promise.resolve([])
      return writer.append(encoded, options?.type ?? 0, expectedSeq)
    } catch (error) {
      return Promise.reject(error)
    }
  }

  /** `undefined` if there is no such record: it is yet to come, trimmed or in a gap. */
  async get(seq: number): Promise<Entry<Value> | undefined> {
    return (await this.#open().reader.get(integer('seq', seq, 0))) as Entry<Value> | undefined
  }

  /** The newest record that was appended with this `type`, or `undefined` if there is none. */
  async lastOfType(type: number): Promise<Entry<Value> | undefined> {
    return (await this.#open().reader.lastOfType(checkType(type))) as Entry<Value> | undefined
  }

  /** When the record was appended. `undefined` if there is no such record, or it has no time. */
  async timeOf(seq: number): Promise<Date | undefined> {
    const time = await this.#open().reader.timeOf(integer('seq', seq, 0))
    return time === 0 ? undefined : new Date(time)
  }

  /** The number of the first record appended at or after `date`; `lastSeq + 1` if there is none. */
  async seqAt(date: Date | number): Promise<number> {
    return this.#open().reader.seqAt(millisecondsOf(date))
  }

  /** Each record, oldest first unless `reverse` is set. With `live`, it then waits for more. */
  read(options: ReadOptions = {}): AsyncGenerator<Entry<Value>, void, undefined> {
    return readEntries(this.#batches, options)
  }

  /** The entries of `read`, many at a time, which is quicker. No array is empty. */
  readBatches(options: ReadOptions = {}): AsyncGenerator<Entry<Value>[], void, undefined> {
    return readBatches(this.#batches, options)
  }

  /** Resolves once all earlier appends are synced. */
  async flush(options?: FlushOptions): Promise<void> {
    const signal = checkFlushOptions(options)
    signal?.throwIfAborted()
    const flushed = this.#open().head.flush()
    if (!signal) return flushed
    await new Promise<void>((resolve, reject) => {
      const stopListening = onAbort(signal, () => reject(signal.reason))
      flushed.finally(stopListening).then(resolve, reject)
    })
  }

  /** Drops every segment that holds only records before `beforeSeq`. */
  async trim(beforeSeq: number): Promise<void> {
    const { trimmer, writer } = this.#writing()
    const limit = Math.min(integer('beforeSeq', beforeSeq, 0), writer.nextSeq)
    await this.#run(() => this.#backupsStarting.after(() => trimmer.trim(limit)))
  }

  /** Gives the consumer of this name. A new one starts before the oldest record, and is durable. */
  consumer(name: string): Promise<Consumer<Value>> {
    return openConsumer(this.#consumers, name, {
      directory: this.#settings.directory,
      isClosed: () => this.#closing !== undefined,
      run: (work) => this.#run(work),
      readBatches: (options) => this.readBatches(options),
    })
  }

  /** Sets a consumer's position, backwards too, and mends a damaged one. Older handles stop working. */
  resetConsumer(name: string, position: number): Promise<void> {
    return this.#run(() => this.#consumers.reset(name, position))
  }

  /** Every consumer, in order of name. */
  consumers(): Promise<ConsumerStatus[]> {
    return this.#run(() => this.#consumers.list())
  }

  /** Resolves to whether there was such a consumer. */
  removeConsumer(name: string): Promise<boolean> {
    return this.#run(() => this.#consumers.remove(name))
  }

  /** Makes a verified copy of the log and its consumers in a new or empty folder. */
  backup(folder: Directory): Promise<Backup> {
    return this.#run(() => {
      const { directory: target } = checkOptions(folder, {})
      return backUp(this.#settings, this.#disk, this.#parts.head, target, this.#backupsStarting)
    })
  }

  /** Waits for earlier calls, marks a clean close and releases the lock. Live reads end. */
  close(): Promise<void> {
    this.#closing ??= this.#running.after(() => this.#parts.close())
    return this.#closing
  }

  /** Calls `close()`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  readonly #batches = (options: ReadOptions) =>
    this.#open().reader.batches(options) as AsyncGenerator<Entry<Value>[], void, undefined>

  async #run<T>(work: () => Promise<T>): Promise<T> {
    this.#open()
    return this.#running.add(work())
  }

  #open(): Parts {
    if (this.#closing) throw closedError(this.#settings.directory)
    return this.#parts
  }

  #writing(): NonNullable<Parts['writing']> {
    const { writing } = this.#open()
    if (!writing) throw readOnlyError(this.#settings.directory)
    return writing
  }
}
