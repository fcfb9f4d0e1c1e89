import type { IncomingMessage, ServerResponse } from 'node:http'
import { handleKeys, KEY_METHODS } from './keys.js'
import type { Service } from './respond.js'

/** A key that needs no unescaping and no cleaning, and perhaps a query. */
const PLAIN_URL = /^\/v2\/keys((?:\/[\w:@=-][\w:@=.-]*){1,64})(?:\?([^#]*))?$/

/**
 * Answers a plain request for a key, whose body is of a known and allowed size, and says whether
 * it did. That spares it fastify's routing and parsing, which are a fifth of the work.
 */
export function takeShortcut(
  service: Service,
  request: IncomingMessage,
  response: ServerResponse,
  bodyLimit: number,
): boolean {
  const { url = '', method = '', headers } = request
  const match = PLAIN_URL.exec(url)
  const length = Number(headers['content-length'] ?? 0)
  const fits = length <= bodyLimit && headers['transfer-encoding'] === undefined
  if (!match || !fits || !KEY_METHODS.includes(method)) return false

  const [, path = '', search = ''] = match
  if (length === 0) {
    handleKeys(service, response, path, search, undefined)
    return true
  }
  const chunks: Buffer[] = []
  request.on('data', (chunk) => chunks.push(chunk))
  request.on('end', () => {
    const body = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks)
    handleKeys(service, response, path, search, body)
  })
  return true
}
