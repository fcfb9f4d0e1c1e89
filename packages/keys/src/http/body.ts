import type { IncomingMessage } from 'node:http'
import { ContentTypeError } from './http-error.js'

const EMPTY = Buffer.alloc(0)
const TOKEN = /[\w!#$%&'*+.^`|~-]+/.source
const QUOTED = /"(?:[\t !#-[\]-~\x80-\xff]|\\[\t -\xff])*"/.source
const PARAMETER = `;[ \\t]*(?:${TOKEN}=(?:${TOKEN}|${QUOTED})[ \\t]*)?`
const MEDIA_TYPE = new RegExp(`^${TOKEN}/${TOKEN}\\s*(?:${PARAMETER})*$`)
const SIMPLE_KEY_URL = /^\/v2\/keys(?:\/[\w:@=-][\w:@=.-]*){1,64}(?:\?[^#]*)?$/

/**
 * Clients rely on a malformed type being allowed in the commonest requests: those for a key of
 * simple names, with a body whose length is given and within `limit`.
 */
function allowsAnyType({ method, url = '', headers }: IncomingMessage, limit: number): boolean {
  const isKeyWrite = method === 'PUT' || method === 'POST' || method === 'DELETE'
  const fits = Number(headers['content-length'] ?? 0) <= limit && !headers['transfer-encoding']
  return isKeyWrite && fits && SIMPLE_KEY_URL.test(url)
}

export function checkContentType(request: IncomingMessage, limit: number): void {
  const type = request.headers['content-type']
  if (type === undefined) {
    if (request.method !== 'QUERY') return
    const message = "Method 'QUERY' must provide a 'Content-Type' header."
    throw new ContentTypeError(400, message, 'FST_ERR_ROUTE_MISSING_CONTENT_TYPE')
  }
  if (!MEDIA_TYPE.test(type) && !allowsAnyType(request, limit)) {
    throw new ContentTypeError(415, 'Unsupported Media Type', 'FST_ERR_CTP_INVALID_MEDIA_TYPE')
  }
}

/**
 * Calls `done` with the whole body, or with `null` as soon as it is known to pass `limit` bytes.
 * If the client leaves before the end of the body, `done` is not called.
 */
export function readBody(
  request: IncomingMessage,
  limit: number,
  done: (body: Buffer | null) => void,
): void {
  if (Number(request.headers['content-length']) > limit) {
    done(null)
    return
  }
  // One buffer that doubles is used because a list of tiny chunks would take far more than `limit`.
  let buffer: Buffer = EMPTY
  let length = 0
  const onEnd = (): void => done(length === buffer.length ? buffer : buffer.subarray(0, length))
  const onData = (chunk: Buffer): void => {
    const needed = length + chunk.length
    if (needed > limit) {
      request.off('data', onData).off('end', onEnd)
      done(null)
    } else if (length === 0) {
      buffer = chunk
    } else {
      if (needed > buffer.length) buffer = Buffer.concat([buffer], Math.min(2 * needed, limit))
      chunk.copy(buffer, length)
    }
    length = needed
  }
  request.on('data', onData).on('end', onEnd)
}
