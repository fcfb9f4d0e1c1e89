export type { BlobLogDecoderOptions } from './decoder-options.js'
export { BlobLogDecoderStream } from './web/decoder.js'
export { BlobLogEncoderStream } from './web/encoder.js'
export type { BlobEntry, StreamedBlobEntry } from './web/types.js'
