/// <reference types="node" preserve="true" />

export type { BlobEntry } from './assembler.js'
export { BlobLogDecoder } from './decoder.js'
export type { BlobLogDecoderOptions } from './decoder-options.js'
export { BlobLogEncoder } from './encoder.js'
export type { CodedError } from './errors.js'
export type { StreamedBlobEntry } from './streamer.js'
