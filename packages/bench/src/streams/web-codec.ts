import { Readable } from 'node:stream'
import { BlobLogEncoder } from '@millrace/blob-log'
import { BlobLogEncoderStream } from '@millrace/blob-log/web'
import type { Benchmark, Side } from '../benchmark.js'
import { pick, records, timeAndCheck } from '../data.js'
import { framed } from './codec.js'

const WEB = '@millrace/blob-log/web'
const NODE = 'Millrace, on Node.js streams'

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

const blobs = records(64)
const frames = framed(blobs)

/** Every side reads its output with `for await`, so that only the streams differ. */
function encoding(open: (count: number) => AsyncIterable<Buffer>): Side {
  return (trial) =>
    timeAndCheck(trial, frames, async (onData) => {
      for await (const bytes of open(trial.count)) onData(bytes)
    })
}

export const webCoding: Benchmark[] = [
  {
    name: 'web-encode',
    title: 'Encode 300,000 blobs of 64 B on Web streams',
    count: 300_000,
    sides: {
      [WEB]: encoding((n) => webSource(repeat(blobs, n)).pipeThrough(new BlobLogEncoderStream())),
      [NODE]: encoding((n) => Readable.from(repeat(blobs, n)).pipe(new BlobLogEncoder())),
      'ceiling: TransformStream, no encoding': encoding((n) =>
        webSource(repeat(frames, n)).pipeThrough(new TransformStream()),
      ),
    },
  },
]
