// The first blob of a segment, as docs/log-format.md specifies it.
import { createHash } from 'node:crypto'
import { fillPrefix, PREFIX_BYTES, readBlob } from '@millrace/blob-log/frame'
import { decodeId, encodeId, ID_BYTES, readUint64, SALT_BYTES, writeUint64 } from './blobs.js'

export const VERSION = 2

/** Room for the header of a later format too, so that such a header is recognised. */
export const HEADER_PEEK_BYTES = 4096

const MAGIC = Buffer.from('millrace-log')
const BLOB_LOG_HEADER = Buffer.of(0, 0, 0, 1)

// Where the fields are in the blob. Version 1 ends before the identity.
const FIRST_SEQ_AT = MAGIC.length + 2
const SALT_AT = FIRST_SEQ_AT + 8
const ID_AT = SALT_AT + SALT_BYTES
const TIME_AT = ID_AT + ID_BYTES
const BLOB_BYTES: Record<number, number> = { 1: ID_AT, 2: TIME_AT + 8 }

/** How many bytes come before the first record, in a segment of this version. */
export const headerBytes = (version = VERSION): number =>
  BLOB_LOG_HEADER.length + PREFIX_BYTES + (BLOB_BYTES[version] as number)

export interface Header {
  version: number
  salt: Buffer
  /** The log's identity. Version 1 stores none, so there it is derived from the salt. */
  id: string
  /** The time of the records before the first time blob. It is 0, for unknown, in version 1. */
  time: number
}

export function encodeHeader(firstSeq: number, { salt, id, time }: Header): Buffer {
  const frame = Buffer.alloc(headerBytes() - BLOB_LOG_HEADER.length)
  const blob = frame.subarray(PREFIX_BYTES)
  blob.writeUInt16BE(VERSION, MAGIC.copy(blob))
  writeUint64(blob, FIRST_SEQ_AT, firstSeq)
  salt.copy(blob, SALT_AT)
  encodeId(id).copy(blob, ID_AT)
  writeUint64(blob, TIME_AT, time)
  return Buffer.concat([BLOB_LOG_HEADER, fillPrefix(frame)])
}

export type DecodedHeader =
  { is: 'valid'; header: Header } | { is: 'newer'; version: number } | { is: 'foreign' | 'invalid' }

/** `bytes` is the start of a file. */
export function decodeHeader(bytes: Buffer, firstSeq: number): DecodedHeader {
  const blob = readBlob(bytes, BLOB_LOG_HEADER.length)
  if (blob === undefined) return { is: 'invalid' }
  if (blob.length < FIRST_SEQ_AT || !MAGIC.equals(blob.subarray(0, MAGIC.length))) {
    return { is: 'foreign' }
  }
  const version = blob.readUInt16BE(MAGIC.length)
  // An intact header with a layout that we do not know was not written by this release or an earlier one.
  if (blob.length !== BLOB_BYTES[version])
    return version < VERSION ? { is: 'invalid' } : { is: 'newer', version }
  const inPlace = readUint64(blob, FIRST_SEQ_AT) === firstSeq
  if (!inPlace || !BLOB_LOG_HEADER.equals(bytes.subarray(0, BLOB_LOG_HEADER.length)))
    return { is: 'invalid' }

  const salt = Buffer.from(blob.subarray(SALT_AT, ID_AT))
  const id = version === 1 ? createHash('sha256').update(salt).digest() : blob.subarray(ID_AT)
  const time = version === 1 ? 0 : readUint64(blob, TIME_AT)
  return { is: 'valid', header: { version, salt, id: decodeId(id), time } }
}
