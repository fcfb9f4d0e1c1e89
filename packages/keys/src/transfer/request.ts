import { once } from 'node:events'
import http, { type IncomingHttpHeaders, type IncomingMessage } from 'node:http'
import https from 'node:https'
import { text } from 'node:stream/consumers'
import type { CodedError } from '../errors.js'

export interface Reply {
  status: number
  headers: IncomingHttpHeaders
  body: string
}

const SILENCE_LIMIT = 30_000

/** Makes one request, on a connection of its own, and reads the whole reply. */
export async function request(
  url: URL,
  options: https.RequestOptions,
  body?: string,
): Promise<Reply> {
  const outgoing = (url.protocol === 'https:' ? https : http).request(url, {
    ...options,
    agent: false,
    timeout: SILENCE_LIMIT,
  })
  let cause: Error | undefined
  outgoing
    .on('timeout', () => outgoing.destroy(new Error(`silent for ${SILENCE_LIMIT / 1000} s`)))
    .on('error', (error) => {
      cause = error
    })
  try {
    const [response] = (await once(outgoing.end(body), 'response')) as [IncomingMessage]
    const { statusCode = 0, headers } = response
    return { status: statusCode, headers, body: await text(response) }
  } catch (error) {
    options.signal?.throwIfAborted()
    const { message, code } = (cause ?? error) as CodedError
    throw new Error(`${url.origin} gave no whole answer: ${message || code}`, { cause: error })
  }
}
