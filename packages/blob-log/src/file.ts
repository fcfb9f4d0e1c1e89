/// <reference types="node" preserve="true" />

export { BlobLogFile, type BlobLogFileOptions } from './disk/blob-log-file.js'
export type { Recovery } from './disk/recovery.js'
