// These types must also compile in a project that has no types for Node.js.

/** A Buffer where that class exists, and a Uint8Array elsewhere. */
export type Bytes = typeof globalThis extends { Buffer: { alloc(size: number): infer NodeBuffer } }
  ? NodeBuffer
  : Uint8Array

/** A whole blob whose CRC has been checked. */
export interface BlobEntry {
  /** The blob's sequence number. */
  index: number
  /** The CRC-32 of the blob's bytes, as an unsigned number. */
  crc: number
  /** The blob's size in bytes, without its prefix. */
  length: number
  /** The blob's bytes: a Buffer where that class exists. */
  data: Bytes
}

/** What a decoder with `stream: true` gives, before the blob's bytes have been checked. */
export interface StreamedBlobEntry extends Omit<BlobEntry, 'data'> {
  /** Read it or cancel it: the decoder waits. It ends only if the CRC is right. */
  stream: ReadableStream<Bytes>
}
