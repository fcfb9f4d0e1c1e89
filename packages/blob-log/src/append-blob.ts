/// <reference types="node" preserve="true" />

import fs from 'node:fs/promises'
import { type AppendBlobOptions, type AppendedBlob, appendBlobWith } from './disk/append-blob.js'
import type { BlobSource } from './disk/source.js'

export type { AppendBlobOptions, AppendedBlob }

/**
 * Streams `source` into the blob-log at `path` as one blob, and resolves once it is on the disk.
 * If anything fails, the file is left as it was.
 */
export function appendBlob(
  path: string | URL,
  source: BlobSource,
  options?: AppendBlobOptions,
): Promise<AppendedBlob> {
  return appendBlobWith(fs, path, source, options)
}
