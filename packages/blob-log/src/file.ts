/// <reference types="node" preserve="true" />

export { BlobLogFile } from './disk/blob-log-file.js'
export type { BlobLogFileOptions } from './disk/options.js'
export type { StoredBlob } from './disk/reading.js'
export type { Recovery } from './disk/recovery.js'
