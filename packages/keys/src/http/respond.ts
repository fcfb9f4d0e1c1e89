import type { ServerResponse } from 'node:http'
import { Refusal } from '../errors.js'
import type { Limits } from '../options.js'
import type { Replica } from '../replica.js'
import { HttpError } from './http-error.js'
import type { Target } from './target.js'

export interface Service extends Limits {
  replica: Replica
  isClosing: boolean
}

/** A handler may throw or reject with a `Refusal`, which is then sent as the answer. */
export type Handler = (
  service: Service,
  response: ServerResponse,
  target: Target,
  body: Buffer | undefined,
) => void | Promise<void>

/** Names and values in turn, which Node takes without looking through an object. */
export type Headers = string[]

/** A server that is starting sends no id, because a client would take a wrong one for a new store. */
export const clusterIdHeader = ({ replica }: Service): Headers =>
  replica.membership.hasJoined ? ['X-Etcd-Cluster-Id', replica.cluster.id] : []

export function headersFor(service: Service, index: number): Headers {
  const { replica } = service
  return [
    'Content-Type',
    'application/json',
    ...clusterIdHeader(service),
    'X-Etcd-Index',
    `${index}`,
    'X-Raft-Index',
    `${replica.member.getCommitIndex() + 1}`,
    'X-Raft-Term',
    `${replica.member.term}`,
  ]
}

export function sendJson(
  response: ServerResponse,
  status: number,
  headers: Headers,
  body: object,
): void {
  const text = `${JSON.stringify(body)}\n`
  const length = Buffer.byteLength(text)
  headers.push('Content-Length', `${length}`)
  response.writeHead(status, headers).end(text, length === text.length ? 'latin1' : 'utf8')
}

/** Sends JSON that is about the cluster, and so has no index. */
export function sendInfo(
  service: Service,
  response: ServerResponse,
  status: number,
  body: object,
): void {
  sendJson(
    response,
    status,
    ['Content-Type', 'application/json', ...clusterIdHeader(service)],
    body,
  )
}

export function sendText(
  response: ServerResponse,
  status: number,
  text: string,
  headers: Headers = [],
): void {
  headers.push('content-type', 'text/plain; charset=utf-8')
  headers.push('content-length', `${Buffer.byteLength(text)}`)
  response.writeHead(status, headers).end(text)
}

export function redirect(response: ServerResponse, location: string): void {
  const length = response.req.method === 'HEAD' ? [] : ['content-length', '0']
  response.writeHead(301, ['location', location, ...length]).end()
}

/** A `Refusal` or an `HttpError` is an ordinary answer. Any other error is this server's own fault. */
export function refuse(service: Service, response: ServerResponse, error: unknown): void {
  const headers = headersFor(service, error instanceof Refusal ? error.body.index : 0)
  if (response.headersSent) response.destroy()
  else if (error instanceof Refusal) sendJson(response, error.status, headers, error.body)
  else if (error instanceof HttpError)
    response.writeHead(error.status, error.headers).end(error.text)
  else sendJson(response, 500, headers, { message: 'Internal Server Error', cause: `${error}` })
}
