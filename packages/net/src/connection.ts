import type { Socket } from 'node:net'
import type { ConnectionOptions, TlsOptions } from 'node:tls'
import type { Readable, ReadOptions } from '@millrace/readable'
import type { Writable } from '@millrace/writable'
import type { CodedError } from './errors.js'

/** One TCP, TLS or Unix socket connection. Its methods also work when they are destructured. */
export interface Connection {
  /** What the peer sends. */
  readonly input: Readable
  /** What is sent to the peer. The small writes of one tick are joined. */
  readonly output: Writable<string | Uint8Array>
  /** For addresses and certificates. Read and write through `input` and `output` alone. */
  readonly socket: Socket
  /** Aborts when the output fails, the socket has closed, or the server starts to shut down. */
  readonly signal: AbortSignal
  /** The first thing that went wrong, or `null`. A shutdown does not count. */
  readonly error: CodedError | null

  /**
   * Sends all that was written, ends this side, and discards input until the peer ends, or has had
   * everything for 2 s. It gives `true` unless something went wrong, and never rejects.
   */
  close(): Promise<boolean>
  /**
   * Waits until the next request begins to arrive, and gives `false` if none will. A shutdown lets
   * the handler read on until it calls this again, so a request may take any number of reads.
   */
  nextRequest(options?: ReadOptions): Promise<boolean>
  /**
   * Copies between this connection and `other` in both directions, and then closes both. It passes
   * an end on as an end, and a failure as a reset. It gives `true` if both directions were whole.
   */
  relay(other: Connection): Promise<boolean>
  /**
   * Sends what was written, makes a TLS handshake, and gives the secured connection. The options
   * are those of `tls.createServer` on a server, and those of `tls.connect` on a client.
   */
  startTls(options?: TlsOptions | ConnectionOptions): Promise<Connection>
  /** Calls `close()`, even if an exception has cut the output short. */
  [Symbol.asyncDispose](): Promise<void>
}
