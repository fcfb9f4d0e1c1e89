// JSON over HTTP, as etcd's gateway and the file channel's host speak it.
import http from 'node:http'
import https from 'node:https'
import { coded, codeOf } from '../errors.js'

export function post(options: https.RequestOptions, body: unknown): Promise<http.IncomingMessage> {
  const { request } = options.protocol === 'https:' ? https : http
  return new Promise((resolve, reject) => {
    request({ ...options, method: 'POST' }, resolve)
      .on('error', reject)
      .end(JSON.stringify(body))
  })
}

/** When the other end goes away within a body, Node's own error says only "aborted". */
async function* chunksOf(body: http.IncomingMessage): AsyncGenerator<string> {
  try {
    yield* body.setEncoding('utf8')
  } catch (cause) {
    if (codeOf(cause) !== 'ECONNRESET') throw cause
    throw coded('ECONNRESET', "The connection to the log's engine was lost", { cause })
  }
}

/** The lines of a body, the last of which may have no ending. */
export async function* linesOf(body: http.IncomingMessage): AsyncGenerator<string> {
  let held = ''
  for await (const chunk of chunksOf(body)) {
    const lines: string[] = chunk.split('\n')
    lines[0] = held + lines[0]
    held = lines.pop() as string
    yield* lines
  }
  if (held !== '') yield held
}

export async function textOf(body: http.IncomingMessage): Promise<string> {
  let text = ''
  for await (const chunk of chunksOf(body)) text += chunk
  return text
}

export type Json = Record<string, unknown>

export const isObject = (value: unknown): value is Json =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

/** Gives `undefined` for text that is not JSON. */
export function jsonOf(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch {
    return undefined
  }
}

const EXCERPT_LENGTH = 200

/** Says what came in place of a well-formed success. `location` is the header of a redirect. */
export function describeReply(status: number, text: string, location?: string): string {
  const excerpt = text.slice(0, EXCERPT_LENGTH).replace(/\s+/g, ' ').trim() || 'an empty body'
  if (status === 200) return `HTTP 200, but not a well-formed reply: ${excerpt}`
  const redirect = location ? `, a redirect to ${location}, which is not followed` : ''
  return `HTTP ${status}${redirect}: ${excerpt}`
}
