/// <reference types="node" preserve="true" />
export { BlobLogDecoder, type BlobLogDecoderOptions } from './decoder.js'
export { BlobLogEncoder } from './encoder.js'
export type { BlobEntry, StreamedBlobEntry } from './handlers.js'
