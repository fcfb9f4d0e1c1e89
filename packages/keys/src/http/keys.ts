import { posix } from 'node:path'
import type { FastifyReply, FastifyRequest } from 'fastify'
import { Refusal } from '../errors.js'
import type { Limits } from '../options.js'
import type { Replica } from '../replica.js'
import { listingOf } from '../store/tree.js'
import { parseForm } from './form.js'
import { parseQuery, type Query } from './query.js'
import { prepareWatch } from './watch.js'

export const KEYS = '/v2/keys'

export interface Service extends Limits {
  replica: Replica
  clusterId: string
}

const UNCLEAN = /\/\/|\/\.\.?(\/|$)/
const FORM_TYPE = /^\s*application\/x-www-form-urlencoded\s*(;|$)/i

function headersFor({ replica, clusterId }: Service, index: number): Record<string, string> {
  return {
    'Content-Type': 'application/json',
    'X-Etcd-Cluster-Id': clusterId,
    'X-Etcd-Index': `${index}`,
    'X-Raft-Index': `${replica.member.getCommitIndex() + 1}`,
    'X-Raft-Term': `${replica.member.term}`,
  }
}

/** Straight to the response, since fastify would add a charset to etcd's content type. */
export function sendJson(
  reply: FastifyReply,
  status: number,
  headers: Record<string, string>,
  body: object,
): void {
  const text = `${JSON.stringify(body)}\n`
  headers['Content-Length'] = `${Buffer.byteLength(text)}`
  reply.hijack().raw.writeHead(status, headers).end(text)
}

export function refuse(service: Service, reply: FastifyReply, { status, body }: Refusal): void {
  sendJson(reply, status, headersFor(service, body.index), body)
}

function read(service: Service, query: Query, reply: FastifyReply): void {
  const { replica } = service
  const headers = headersFor(service, replica.store.index)
  if (query.wait && !query.quorum) {
    prepareWatch(replica, query, service.maxWaiters)(reply.hijack().raw, headers)
    return
  }
  const node = listingOf(replica.store.get(query.key), query, replica.deadlines.remaining)
  sendJson(reply, 200, headers, { action: 'get', node })
}

async function answer(service: Service, query: Query, reply: FastifyReply): Promise<void> {
  const { replica } = service
  if (!replica.isCurrent) await replica.current()
  if (!query.write) {
    if (query.quorum) await replica.barrier()
    read(service, query, reply)
    return
  }
  const event = await replica.write(query.write)
  if (event instanceof Refusal) throw event
  const { action, node, prevNode } = event
  const status = action === 'create' || (action === 'set' && !prevNode) ? 201 : 200
  const terse = query.noValueOnSuccess && query.write.op !== 'delete'
  sendJson(
    reply,
    status,
    headersFor(service, node.modifiedIndex),
    terse ? { action } : { action, node, prevNode },
  )
}

/** A `Refusal` that it throws, or rejects with, is the answer. */
export function handleKeys(
  service: Service,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<void> | undefined {
  const { url, method } = request
  const mark = url.indexOf('?')
  const search = mark < 0 ? '' : url.slice(mark + 1)
  const path = `/${(request.params as { '*'?: string })['*'] ?? ''}`
  if (UNCLEAN.test(path)) {
    const clean = posix
      .normalize(KEYS + path)
      .split('/')
      .map(encodeURIComponent)
      .join('/')
    reply.redirect(search ? `${clean}?${search}` : clean, 301)
    return undefined
  }
  const hasForm =
    (method === 'PUT' || method === 'POST') && FORM_TYPE.test(request.headers['content-type'] ?? '')
  const form = parseForm(search, hasForm ? (request.body as Buffer | undefined) : undefined)
  const query = parseQuery(method, path.endsWith('/') ? path.slice(0, -1) : path, form, service)
  if (query.write || query.quorum || !service.replica.isCurrent)
    return answer(service, query, reply)
  read(service, query, reply) // most reads have nothing to wait for, and so need no promise
  return undefined
}
