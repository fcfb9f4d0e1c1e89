import type { Stream } from './stream.js'

/** An HTTP/1 request or response, an HTTP/2 response, or an HTTP/2 stream. */
export interface Message extends Stream {
  setHeader?: unknown
  headersSent?: boolean
  statusCode?: number
  socket?: Stream | null
  req?: { method?: string; socket?: Stream }
  // HTTP/2
  stream?: Message
  aborted?: boolean
  rstCode?: number
}

/** Whether this is an HTTP/1 response whose body Node.js throws away. */
export function hasNoBody(response: Message): boolean {
  const status = response.statusCode
  if (status === undefined || !response.flushHeaders) return false
  return status === 204 || status === 304 || response.req?.method === 'HEAD'
}

/** How long a body that nobody will get may go on, before it is taken to be endless. */
export const UNWANTED_BODY = { milliseconds: 1000, fewestWrites: 4, mostWrites: 100_000 }

/** Counts the writes of a response body that Node.js throws away. */
export class UnwantedBody {
  readonly #start = performance.now()
  #writes = 0

  /** Counts one write, and returns whether the body has now gone on for too long. */
  add(): boolean {
    const { milliseconds, fewestWrites, mostWrites } = UNWANTED_BODY
    if (++this.#writes <= fewestWrites) return false
    return this.#writes > mostWrites || performance.now() - this.#start > milliseconds
  }
}
