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
