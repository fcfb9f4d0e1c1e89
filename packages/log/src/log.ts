import type { Codec } from './encodings.js'
import { closedError, readOnlyError, tooLargeError } from './errors.js'
import { openForReading, openForWriting, type Parts } from './open.js'
import {
  checkOptions,
  checkReadOptions,
  checkType,
  integer,
  type LogOptions,
  type ReadOptions,
  type Settings,
} from './options.js'
import type { Entry } from './reading/block.js'
import type { Recovery } from './recovery/recovery.js'

export interface AppendOptions {
  /** From 0, the default, to 255. */
  type?: number | undefined
}

type Directory = string | URL
type With<Encoding> = Omit<LogOptions, 'encoding'> & Encoding

/** A crash-safe log of numbered records. `Value` is what is read, and `Input` what may be appended. */
export class Log<Value = Buffer, Input = Value> {
  readonly #settings: Settings
  readonly #parts: Parts
  #closing: Promise<void> | undefined

  private constructor(settings: Settings, parts: Parts) {
    this.#settings = settings
    this.#parts = parts
  }

  /** Opens the log in `directory`, or makes it, and recovers from any crash. */
  static open(
    directory: Directory,
    options?: With<{ encoding?: 'binary' | undefined }>,
  ): Promise<Log<Buffer, Uint8Array | string>>
  static open(directory: Directory, options: With<{ encoding: 'utf8' }>): Promise<Log<string>>
  static open<Value = unknown>(
    directory: Directory,
    options: With<{ encoding: 'json' | Codec<Value> }>,
  ): Promise<Log<Value>>
  static open<Value = unknown>(
    directory: Directory,
    options: LogOptions<Value>,
  ): Promise<Log<Value>>
  static async open(directory: Directory, options: LogOptions = {}): Promise<Log<unknown>> {
    const settings = checkOptions(directory, options)
    return new Log(settings, await (settings.readOnly ? openForReading : openForWriting)(settings))
  }

  /** Throws as `open` would for these options, for code that opens its log later. */
  static checkOptions(options: LogOptions): void {
    checkOptions('.', options)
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
    return this.#append([value], options, (seq) => seq)
  }

  /** All or nothing, across a crash too. Resolves to the records' numbers. */
  appendBatch(values: readonly Input[], options?: AppendOptions): Promise<number[]> {
    if (!Array.isArray(values)) return Promise.reject(new TypeError('values must be an array'))
    const { length } = values
    return this.#append(values, options, (first) => Array.from({ length }, (_, i) => first + i))
  }

  /** `undefined` if there is no such record: not yet, or no longer. */
  async get(seq: number): Promise<Entry<Value> | undefined> {
    return (await this.#open().reader.get(integer('seq', seq, 0))) as Entry<Value> | undefined
  }

  async lastOfType(type: number): Promise<Entry<Value> | undefined> {
    return (await this.#open().reader.lastOfType(checkType(type))) as Entry<Value> | undefined
  }

  async *read(options: ReadOptions = {}): AsyncGenerator<Entry<Value>, void, undefined> {
    for await (const batch of this.readBatches(options)) {
      for (const entry of batch) {
        options.signal?.throwIfAborted()
        yield entry
      }
    }
  }

  /** The entries of `read`, many at a time, which is quicker. No array is empty. */
  async *readBatches(options: ReadOptions = {}): AsyncGenerator<Entry<Value>[], void, undefined> {
    checkReadOptions(options)
    yield* this.#open().reader.batches(options) as AsyncGenerator<Entry<Value>[]>
  }

  /** Resolves once all earlier appends are synced. */
  async flush(): Promise<void> {
    await this.#open().head.flush()
  }

  /** Drops every segment that holds only records before `beforeSeq`. */
  async trim(beforeSeq: number): Promise<void> {
    await this.#writing().trimmer.trim(integer('beforeSeq', beforeSeq, 0))
  }

  /** Waits for earlier appends, marks a clean close and releases the lock. Live reads end. */
  close(): Promise<void> {
    this.#closing ??= this.#parts.close()
    return this.#closing
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }

  #append<T>(
    values: readonly Input[],
    options: AppendOptions | undefined,
    result: (firstSeq: number) => T,
  ): Promise<T> {
    try {
      const type = checkType(options?.type ?? 0)
      const encoded: Uint8Array[] = []
      for (const value of values) encoded.push(this.#encode(value, values.length > 1))
      const { writer } = this.#writing()
      const seq = writer.nextSeq
      if (encoded.length === 0) return Promise.resolve(result(seq))
      return writer.append(encoded, type).then(() => result(seq))
    } catch (error) {
      return Promise.reject(error)
    }
  }

  #encode(value: Input, inBatch: boolean): Uint8Array {
    const { codec, maxRecordBytes } = this.#settings
    const bytes = codec.encode(value)
    if (bytes.length > maxRecordBytes) throw tooLargeError(bytes.length, maxRecordBytes)
    // A codec may use the same buffer again for the batch's next value.
    return inBatch && bytes !== (value as unknown) ? Buffer.from(bytes) : bytes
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
