// What a blob's source needs of a stream's private state. canaries.test.js checks each use.
import type { EventEmitter } from 'node:events'

export interface Destination extends EventEmitter {
  writableNeedDrain?: boolean
}

/** The streams that `stream` is piped to, or none if they cannot be listed. */
export function pipesOf(stream: object): Destination[] {
  const { _readableState: state } = stream as { _readableState?: { pipes?: Destination[] | null } }
  return [state?.pipes ?? []].flat()
}

/**
 * When a response ends, Node.js drops the body of a request that was never asked for data. This
 * asks. `read(0)` does not while the buffer is full, and `read()` would emit a chunk too soon.
 */
export function keepRequestBody(stream: object): void {
  const request = stream as { _consuming?: boolean; _read?(size: number): void }
  if (request._consuming === false) request._read?.(0)
}
