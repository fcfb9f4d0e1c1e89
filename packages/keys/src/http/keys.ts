import type { ServerResponse } from 'node:http'
import { posix } from 'node:path'
import { scheduler } from 'node:timers/promises'
import { Refusal } from '../errors.js'
import type { Replica } from '../replica.js'
import { listingOf, type Node } from '../store/tree.js'
import { addJsonConditions, addJsonFields, parseForm } from './form.js'
import { parseQuery, type Query } from './query.js'
import { headersFor, redirect, type Service, sendJson } from './respond.js'
import type { Target } from './target.js'
import { prepareWatch } from './watch.js'

export const KEYS = '/v2/keys'

/** Matches a path with an empty name, `.` or `..` in it. */
const UNCLEAN = /\/\/|\/\.\.?(\/|$)/
const JSON_TYPE = /^\s*application\/json\s*(;|$)/i
const FORM_TYPE = /^\s*application\/x-www-form-urlencoded\s*(;|$)/i

let turn: Promise<void> | undefined

/** By then the next batch is on its way to the disk, and syncs while this one's answers go out. */
function endOfTurn(): Promise<void> {
  turn ??= scheduler.yield().then(() => {
    turn = undefined
  })
  return turn
}

function countedGet({ store, stats }: Replica, key: string): Node {
  try {
    const node = store.get(key)
    stats.count('gets', 'success')
    return node
  } catch (refusal) {
    stats.count('gets', 'fail')
    throw refusal
  }
}

function read(service: Service, query: Query, response: ServerResponse): void {
  const { replica } = service
  const headers = headersFor(service, replica.store.index)
  if (query.wait && !query.quorum) {
    prepareWatch(replica, query, service.maxWaiters)(response, headers)
    return
  }
  const node = listingOf(countedGet(replica, query.key), query, replica.deadlines.remaining)
  sendJson(response, 200, headers, { action: 'get', node })
}

async function answer(service: Service, query: Query, response: ServerResponse): Promise<void> {
  const { replica } = service
  if (!replica.isCurrent) await replica.current()
  if (!query.write) {
    if (query.quorum) await replica.barrier()
    read(service, query, response)
    return
  }
  const event = await replica.write(query.write)
  if (event instanceof Refusal) throw event
  await endOfTurn()
  const { action, node, prevNode } = event
  const status = action === 'create' || (action === 'set' && !prevNode) ? 201 : 200
  const terse = query.noValueOnSuccess && query.write.op !== 'delete'
  const headers = headersFor(service, node.modifiedIndex)
  sendJson(response, status, headers, terse ? { action } : { action, node, prevNode })
}

function cleanUrl({ path, search }: Target): string {
  const clean = posix.normalize(path).split('/').map(encodeURIComponent).join('/')
  return search ? `${clean}?${search}` : clean
}

/** Most reads have nothing to wait for, so they are answered without the cost of a promise. */
export function handleKeys(
  service: Service,
  response: ServerResponse,
  target: Target,
  body: Buffer | undefined,
): void | Promise<void> {
  const path = target.path.slice(KEYS.length)
  // A key with `//`, `.` or `..` in its path gets a 301 to the clean path.
  if (UNCLEAN.test(path)) return redirect(response, cleanUrl(target))
  const { method = '', headers } = response.req
  const type = body?.length ? (headers['content-type'] ?? '') : ''
  const stores = method === 'PUT' || method === 'POST'
  const form = parseForm(target.search, stores && FORM_TYPE.test(type) ? body : undefined)
  if (body && JSON_TYPE.test(type)) (stores ? addJsonFields : addJsonConditions)(form, body)
  const query = parseQuery(method, path.endsWith('/') ? path.slice(0, -1) : path, form, service)
  const mustWait = query.write || query.quorum || !service.replica.isCurrent
  return mustWait ? answer(service, query, response) : read(service, query, response)
}
