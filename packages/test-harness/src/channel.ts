// What each row of the table in channels.ts provides.
import type { Readable, Writable } from 'node:stream'
import type { Test } from './temporary.js'

/** Bytes written to `input` come out of `output`. */
export interface Channel {
  input: Writable
  output: () => Promise<Readable>
  /** Breaks the channel by making the reader go away, to test the writer. */
  loseReader: () => unknown
  /** Breaks the channel by making the writer go away before the end, to test the reader. */
  loseWriter: () => unknown
}

/**
 * - `takes any write`: a write is done once the stream holds it, however large it is.
 * - `holds small writes`: bytes come out only after a flush or the end.
 * - `cut looks whole`: the reader gets an ordinary end when the writer goes away.
 */
export type Limit = 'takes any write' | 'holds small writes' | 'cut looks whole'

/** `live` channels give their bytes before the end, and push back on a writer when nobody reads. */
export interface ChannelKind {
  name: string
  live: boolean
  /** What this kind of stream cannot do or show, whoever wraps it. */
  limits?: Limit[] | undefined
  open(t: Test): Promise<Channel>
}

export const ignore = (): void => {}

export function channel(input: unknown, output: unknown, breaks: Partial<Channel> = {}): Channel {
  const [writer, reader] = [input as Writable, output as Readable]
  return {
    input: writer,
    output: async () => reader,
    loseReader: () => reader.on('error', ignore).destroy(),
    loseWriter: () => writer.on('error', ignore).destroy(),
    ...breaks,
  }
}
