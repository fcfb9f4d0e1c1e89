import type { ServerResponse } from 'node:http'
import { scheduler } from 'node:timers/promises'
import { Refusal } from '../errors.js'
import { listingOf } from '../store/tree.js'
import { parseForm } from './form.js'
import { parseQuery, type Query } from './query.js'
import { headersFor, refuse, type Service, sendJson } from './respond.js'
import { prepareWatch } from './watch.js'

export const KEYS = '/v2/keys'
export const KEY_METHODS = ['HEAD', 'GET', 'PUT', 'POST', 'DELETE']

const FORM_TYPE = /^\s*application\/x-www-form-urlencoded\s*(;|$)/i

let turn: Promise<void> | undefined

/** By then the next batch is on its way to the disk, and syncs while this one's answers go out. */
function endOfTurn(): Promise<void> {
  turn ??= scheduler.yield().then(() => {
    turn = undefined
  })
  return turn
}

function read(service: Service, query: Query, response: ServerResponse): void {
  const { replica } = service
  const headers = headersFor(service, replica.store.index)
  if (query.wait && !query.quorum) {
    prepareWatch(replica, query, service.maxWaiters)(response, headers)
    return
  }
  const node = listingOf(replica.store.get(query.key), query, replica.deadlines.remaining)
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

/** `path` is what follows `/v2/keys`, clean and unescaped; `search` is what follows the `?`. */
export function handleKeys(
  service: Service,
  response: ServerResponse,
  path: string,
  search: string,
  body: Buffer | undefined,
): void {
  const { method = '', headers } = response.req
  const hasForm =
    (method === 'PUT' || method === 'POST') && FORM_TYPE.test(headers['content-type'] ?? '')
  try {
    const form = parseForm(search, hasForm ? body : undefined)
    const query = parseQuery(method, path.endsWith('/') ? path.slice(0, -1) : path, form, service)
    if (query.write || query.quorum || !service.replica.isCurrent) {
      answer(service, query, response).catch((error) => refuse(service, response, error))
    } else {
      read(service, query, response) // most reads have nothing to wait for, and so need no promise
    }
  } catch (error) {
    refuse(service, response, error)
  }
}
