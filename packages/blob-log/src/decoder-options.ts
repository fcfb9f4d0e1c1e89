import { checkCount } from './format.js'
import { warnOfUnknown } from './unknown-options.js'

/** The options of `BlobLogDecoder` and `BlobLogDecoderStream`. */
export interface BlobLogDecoderOptions<Streamed extends boolean = boolean> {
  /** A blob that claims more is refused. Default: 64 MiB, or no limit with `stream`. */
  maxBlobBytes?: number | undefined
  /** `false` for input that starts at a blob's prefix. Default: `true`. */
  header?: boolean | undefined
  /** The first blob's sequence number, where there is no header to give it. Default: 1. */
  firstSequenceNumber?: number | undefined
  /** Give each blob as a `stream` in place of `data`. Default: `false`. */
  stream?: Streamed | undefined
}

const DEFAULT_MAX_BLOB_BYTES = 64 * 1024 * 1024

export function checkOptions(
  owner: string,
  options: BlobLogDecoderOptions,
): {
  maxBlobBytes: number
  firstIndex: number | undefined
  stream: boolean
} {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError('options must be an object')
  }
  warnOfUnknown(owner, options, ['maxBlobBytes', 'header', 'firstSequenceNumber', 'stream'])
  const { header = true, stream = false, firstSequenceNumber: first } = options
  if (typeof header !== 'boolean' || typeof stream !== 'boolean') {
    throw new TypeError('header and stream must be true or false')
  }
  if (header && first !== undefined) {
    throw new TypeError('firstSequenceNumber needs header: false, since a header gives its own')
  }
  const limit = options.maxBlobBytes ?? (stream ? Infinity : DEFAULT_MAX_BLOB_BYTES)
  const most = Number.MAX_SAFE_INTEGER
  return {
    maxBlobBytes: limit === Infinity ? limit : checkCount('maxBlobBytes', limit, most),
    firstIndex: header ? undefined : checkCount('firstSequenceNumber', first ?? 1, most),
    stream,
  }
}
