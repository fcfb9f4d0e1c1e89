import type { ServerResponse } from 'node:http'
import { Refusal } from '../errors.js'
import type { Limits } from '../options.js'
import type { Replica } from '../replica.js'

export interface Service extends Limits {
  replica: Replica
  clusterId: string
}

/** Names and values in turn, which Node takes without looking through an object. */
export type Headers = string[]

export function headersFor({ replica, clusterId }: Service, index: number): Headers {
  return [
    'Content-Type',
    'application/json',
    'X-Etcd-Cluster-Id',
    clusterId,
    'X-Etcd-Index',
    `${index}`,
    'X-Raft-Index',
    `${replica.member.getCommitIndex() + 1}`,
    'X-Raft-Term',
    `${replica.member.term}`,
  ]
}

/** Straight to the response, since fastify would add a charset to etcd's content type. */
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

/** A `Refusal` is an answer like any other. Any other error is this server's own fault. */
export function refuse(service: Service, response: ServerResponse, error: unknown): void {
  const headers = headersFor(service, error instanceof Refusal ? error.body.index : 0)
  if (response.headersSent) response.destroy()
  else if (error instanceof Refusal) sendJson(response, error.status, headers, error.body)
  else sendJson(response, 500, headers, { message: 'Internal Server Error', cause: `${error}` })
}
