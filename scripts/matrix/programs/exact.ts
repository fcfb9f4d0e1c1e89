// What the types must say, and what they must refuse. It is compiled, and never run.
import { createReadStream } from 'node:fs'
import { pipeline as pipelineWithCallback } from 'node:stream'
import { pipeline } from 'node:stream/promises'
import { type CodedError as AppendError, AppendStream } from '@millrace/append-stream'
import { RotatingStream } from '@millrace/append-stream/rotating'
import {
  type BlobEntry,
  type CodedError as BlobError,
  BlobLogDecoder,
  BlobLogEncoder,
  type StreamedBlobEntry,
} from '@millrace/blob-log'
import type { CodedError as WebBlobError } from '@millrace/blob-log/web'
import type { CodedError as LogError } from '@millrace/log'
import {
  connect,
  type CodedError as NetError,
  type Measure as NetMeasure,
  type FramePrefix as NetPrefix,
  serve,
} from '@millrace/net'
import type { FramePrefix, Measure, Readable, CodedError as ReadError } from '@millrace/readable'
import type {
  Writable,
  CodedError as WriteError,
  FramePrefix as WritePrefix,
} from '@millrace/writable'

/** It tells `any` from every other type, which an assignment cannot. */
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false
declare function typeOf<Actual>(value: Actual): {
  is<Expected>(same: Same<Actual, Expected>): void
}

export function theCheckCanFail(): void {
  // @ts-expect-error `JSON.parse` gives `any`.
  typeOf(JSON.parse('')).is<BlobEntry>(true)
}

export async function wholeEntries(): Promise<void> {
  const decoder = new BlobLogDecoder()
  decoder
    .on('data', (entry) => typeOf(entry).is<BlobEntry>(true))
    .once('data', (entry) => typeOf(entry).is<BlobEntry>(true))
    .addListener('data', (entry) => typeOf(entry).is<BlobEntry>(true))
    .prependListener('data', (entry) => typeOf(entry).is<BlobEntry>(true))
    .prependOnceListener('data', (entry) => typeOf(entry).is<BlobEntry>(true))
    .on('error', (error) => typeOf(error).is<BlobError>(true))
  typeOf(decoder.read()).is<BlobEntry>(true)
  for await (const entry of decoder) typeOf(entry).is<BlobEntry>(true)
  // @ts-expect-error Only a decoder with `stream: true` gives a stream.
  decoder.on('data', (entry) => entry.stream)

  const count = await pipeline(createReadStream('log'), new BlobLogDecoder(), async (entries) => {
    for await (const entry of entries) typeOf(entry).is<BlobEntry>(true)
    return 1
  })
  typeOf(count).is<number>(true)
  await pipeline(
    createReadStream('log'),
    new BlobLogDecoder(),
    async function* (entries) {
      for await (const entry of entries) {
        typeOf(entry).is<BlobEntry>(true)
        yield entry.data
      }
    },
    new BlobLogEncoder(1),
  )
  pipelineWithCallback(
    createReadStream('log'),
    decoder,
    async (entries) => {
      for await (const entry of entries) typeOf(entry).is<BlobEntry>(true)
    },
    () => {},
  )
}

export async function streamedEntries(): Promise<void> {
  const decoder = new BlobLogDecoder({ stream: true })
  decoder.on('data', (entry) => typeOf(entry).is<StreamedBlobEntry>(true))
  typeOf(decoder.read()).is<StreamedBlobEntry>(true)
  await pipeline(createReadStream('log'), decoder, async (entries) => {
    for await (const entry of entries) typeOf(entry).is<StreamedBlobEntry>(true)
  })
}

/** A plain `string` would admit `code` too, but an editor could not offer it. */
declare function offered<Failure extends { code?: unknown }>(): <const Code extends string>(
  code: Code & Extract<Failure['code'], Code>,
) => void

export function codes(input: Readable, output: Writable): void {
  typeOf(input.error).is<ReadError | null>(true)
  typeOf(output.error).is<WriteError | null>(true)
  new AppendStream('log')
    .on('error', (error) => typeOf(error).is<AppendError>(true))
    .on('warning', (error) => typeOf(error).is<AppendError>(true))
    .once('error', (error) => typeOf(error).is<AppendError>(true))
    .once('warning', (error) => typeOf(error).is<AppendError>(true))
  new RotatingStream('log')
    .on('error', (error) => typeOf(error).is<AppendError>(true))
    .on('warning', (error) => typeOf(error).is<AppendError>(true))
    .once('error', (error) => typeOf(error).is<AppendError>(true))
    .once('warning', (error) => typeOf(error).is<AppendError>(true))

  offered<ReadError>()('READABLE_TOO_LONG')
  offered<WriteError>()('WRITABLE_STALLED')
  offered<NetError>()('NET_SHUTDOWN')
  offered<NetError>()('READABLE_TIMEOUT')
  offered<NetError>()('WRITABLE_CLOSED')
  offered<BlobError>()('BLOB_LOG_BAD_CRC')
  offered<WebBlobError>()('BLOB_LOG_TRUNCATED')
  offered<AppendError>()('APPEND_STREAM_OVERFLOW')
  offered<LogError>()('LOG_LOCKED')
  // @ts-expect-error That code is another package's.
  offered<ReadError>()('WRITABLE_STALLED')
}

export async function connections(): Promise<void> {
  await serve({ onError: (error) => typeOf(error).is<NetError>(true) }, async ({ output }) => {
    // @ts-expect-error A socket takes only text and bytes.
    await output.write(42)
  })
  const { input, output, error, startTls } = await connect({ port: 1 })
  typeOf(error).is<NetError | null>(true)
  await output.write(['text', Buffer.alloc(1), new Uint8Array(1)])
  // @ts-expect-error A socket takes only text and bytes.
  await output.write(42)
  // @ts-expect-error The same holds in an array.
  await output.write([42])
  // @ts-expect-error The same holds for a last chunk.
  await output.end({})
  // @ts-expect-error The same holds after a hand-over to TLS.
  await (await startTls()).output.write(42)

  const prefix: FramePrefix = 'varint'
  await output.writeFrame(Buffer.alloc(1), { prefix: prefix satisfies WritePrefix & NetPrefix })
  // @ts-expect-error There is no such prefix.
  await input.readFrame({ prefix: 'u24be' satisfies FramePrefix })
  const measure: Measure = (bytes) => (bytes.length < 2 ? undefined : bytes.readUInt16BE(0))
  await input.readMessage(measure satisfies NetMeasure)
}
