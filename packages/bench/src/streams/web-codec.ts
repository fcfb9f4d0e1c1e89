import { Readable } from 'node:stream'
import { BlobLogDecoder, BlobLogEncoder } from '@millrace/blob-log'
import { BlobLogDecoderStream, BlobLogEncoderStream } from '@millrace/blob-log/web'
import type { Benchmark, Side } from '../benchmark.js'
import { inPieces, pick, records, timeAndCheck } from '../data.js'
import { framed } from './codec.js'

const WEB = '@millrace/blob-log/web'
const NODE = '@millrace/blob-log'

function webSource<T>(items: Iterator<T>): ReadableStream<T> {
  return new ReadableStream({
    pull(controller) {
      const { done, value } = items.next()
      if (done) controller.close()
      else controller.enqueue(value)
    },
  })
}

function* repeat<T>(items: T[], count: number): Generator<T> {
  for (let i = 0; i < count; i++) yield pick(items, i)
}

/** Every side reads its output with `for await`, so that only the streams differ. */
function side<T>(
  expected: Buffer[],
  open: (count: number) => AsyncIterable<T>,
  bytesOf: (item: T) => Buffer,
): Side {
  return (trial) =>
    timeAndCheck(trial, expected, async (onData) => {
      for await (const item of open(trial.count)) onData(bytesOf(item))
    })
}

function encodingAndDecoding(name: string, what: string, size: number, count: number): Benchmark[] {
  const blobs = records(size)
  const frames = framed(blobs)
  const chunks = (count: number): Generator<Buffer> => inPieces(frames, count, 64 * 1024)
  const encoding = (open: (count: number) => AsyncIterable<Buffer>): Side =>
    side(frames, open, (bytes) => bytes)
  const decoding = (open: (count: number) => AsyncIterable<{ data: Buffer }>): Side =>
    side(blobs, open, ({ data }) => data)
  const options = { header: false }
  return [
    {
      name: `web-encode-${name}`,
      title: `Encode ${what} on Web streams`,
      count,
      sides: {
        [WEB]: encoding((n) => webSource(repeat(blobs, n)).pipeThrough(new BlobLogEncoderStream())),
        [NODE]: encoding((n) => Readable.from(repeat(blobs, n)).pipe(new BlobLogEncoder())),
        'ceiling: TransformStream, no encoding': encoding((n) =>
          webSource(repeat(frames, n)).pipeThrough(new TransformStream()),
        ),
      },
    },
    {
      name: `web-decode-${name}`,
      title: `Decode ${what} on Web streams`,
      count,
      sides: {
        [WEB]: decoding((n) => webSource(chunks(n)).pipeThrough(new BlobLogDecoderStream(options))),
        [NODE]: decoding((n) => Readable.from(chunks(n)).pipe(new BlobLogDecoder(options))),
      },
    },
  ]
}

export const webCoding: Benchmark[] = [
  ...encodingAndDecoding('small', '300,000 blobs of 64 B', 64, 300_000),
  ...encodingAndDecoding('large', '5,000 blobs of 64 KiB', 64 * 1024, 5000),
]
