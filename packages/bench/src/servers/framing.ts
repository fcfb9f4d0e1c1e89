// Synchronous parsers and encoders, for the servers whose library has none.
import { checkLength, limits } from './limits.js'

export const PREFIX_BYTES = 4
const LF = 0x0a
const CR = 0x0d
const EMPTY = Buffer.alloc(0)

export interface Parser<Message> {
  /** Gives the messages that `chunk` completes, and keeps the bytes after them. */
  push(chunk: Buffer): Message[]
}

/** Parses frames, each a 32-bit big-endian length followed by that many bytes. */
export class FrameParser implements Parser<Buffer> {
  #rest: Buffer = EMPTY

  push(chunk: Buffer): Buffer[] {
    const bytes = this.#rest.length > 0 ? Buffer.concat([this.#rest, chunk]) : chunk
    const frames: Buffer[] = []
    let start = 0
    while (start + PREFIX_BYTES <= bytes.length) {
      const end = start + PREFIX_BYTES + checkLength(bytes.readUInt32BE(start))
      if (end > bytes.length) break
      frames.push(bytes.subarray(start + PREFIX_BYTES, end))
      start = end
    }
    this.#rest = start < bytes.length ? bytes.subarray(start) : EMPTY
    return frames
  }
}

/** Parses UTF-8 lines that end in LF or CRLF. It decodes all the whole lines of a chunk at once. */
export class LineParser implements Parser<string> {
  #rest: Buffer = EMPTY

  push(chunk: Buffer): string[] {
    const bytes = this.#rest.length > 0 ? Buffer.concat([this.#rest, chunk]) : chunk
    const whole = bytes.lastIndexOf(LF) + 1
    const text = bytes.toString('utf8', 0, whole)
    const lines: string[] = []
    for (let start = 0; start < text.length; ) {
      const end = text.indexOf('\n', start)
      lines.push(text.slice(start, text.charCodeAt(end - 1) === CR ? end - 1 : end))
      start = end + 1
    }
    if (bytes.length > limits.maxBytes) {
      for (const line of lines) checkLength(Buffer.byteLength(line))
      checkLength(bytes.length - whole)
    }
    this.#rest = whole < bytes.length ? bytes.subarray(whole) : EMPTY
    return lines
  }
}

export function encodeFrames(payloads: Uint8Array[]): Buffer {
  let length = 0
  for (const payload of payloads) length += PREFIX_BYTES + payload.length
  const bytes = Buffer.allocUnsafe(length)
  let offset = 0
  for (const payload of payloads) {
    offset = bytes.writeUInt32BE(payload.length, offset)
    bytes.set(payload, offset)
    offset += payload.length
  }
  return bytes
}

export function encodeLines(lines: string[]): string {
  let text = ''
  for (const line of lines) text += `${line}\r\n`
  return text
}
