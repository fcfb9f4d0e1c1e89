// What compiled with release 0.2.0, and so must go on compiling. It is never run.
import { createReadStream } from 'node:fs'
import {
  type Duplex,
  type Readable as NodeReadable,
  PassThrough,
  type Transform,
} from 'node:stream'
import { finished, pipeline } from 'node:stream/promises'
import { AppendStream } from '@millrace/append-stream'
import { type BlobEntry, BlobLogDecoder } from '@millrace/blob-log'
import { Readable } from '@millrace/readable'
import { Writable } from '@millrace/writable'

const decoder = new BlobLogDecoder()
const streamed = new BlobLogDecoder({ stream: true })
export const transforms: Transform[] = [decoder, streamed]
export const duplexes: Duplex[] = [decoder, streamed]
export const readables: NodeReadable[] = [decoder, streamed]
export const legacy: NodeJS.ReadWriteStream[] = [decoder, streamed]
export const either: BlobLogDecoder<boolean>[] = [decoder, streamed]
export const wrapped = [new Readable<BlobEntry>(decoder), new Writable(decoder)]

export async function decoding(): Promise<void> {
  createReadStream('log')
    .pipe(decoder)
    .pipe(new PassThrough({ objectMode: true }))
  decoder.on('data', (entry: { data: Uint8Array; own: string }) => entry.own)
  decoder.on('error', (error: NodeJS.ErrnoException) => error.errno)
  decoder.on('error', (error) => error.message)
  decoder.on('pipe', (source) => source.pause())
  decoder.once('end', () => {}).on(Symbol('own'), (value) => value.own)
  for (let entry = decoder.read(); entry !== null; entry = decoder.read()) entry.data.toString()
  decoder.once('readable', () => decoder.read().data)
  await pipeline(createReadStream('log'), decoder, new PassThrough({ objectMode: true }))
  await pipeline(createReadStream('log'), decoder, async (entries: AsyncIterable<BlobEntry>) => {
    for await (const { data } of entries) data.toString()
  })
  await finished(decoder)
}

export class CountingDecoder extends BlobLogDecoder {
  count = 0

  override read(size?: number) {
    this.count++
    return super.read(size)
  }

  override on(event: string | symbol, listener: Parameters<Transform['on']>[1]): this {
    return super.on(event, listener)
  }
}

export class OwnError extends Writable {
  override get error(): (Error & { code?: string | undefined }) | null {
    return super.error
  }
}

export function errors(input: Readable, output: Writable, own: string): unknown[] {
  const all: (NodeJS.ErrnoException | null)[] = [input.error, output.error]
  const code: string | undefined = input.error?.code
  new AppendStream('log').on('warning', (error) => error.code === 'ENOSPC')
  if (output.error) output.error.code = own
  return [all, code, input.error?.code === 'ECONNRESET', output.error?.code === 'EPIPE']
}

// A wrapper that names no type of chunk may be around a stream of objects.
export const anyChunk = new Writable(new PassThrough({ objectMode: true })).write(42)
