import type { ServerResponse } from 'node:http'
import { describeMember, urlOf } from '../members.js'
import { handleKeys, KEYS } from './keys.js'
import { type Service, sendJson, sendText } from './respond.js'
import type { Target } from './target.js'

/** A handler may throw or reject with a `Refusal`, which is then sent as the answer. */
export type Handler = (
  service: Service,
  response: ServerResponse,
  target: Target,
  body: Buffer | undefined,
) => void | Promise<void>

export interface Route {
  methods: string[]
  handle: Handler
}

/** Clients choose what to ask for by this: it is the etcd whose v2 API is served. */
const VERSION = { etcdserver: '3.4.0', etcdcluster: '3.4.0' }

function sendInfo(service: Service, response: ServerResponse, status: number, body: object): void {
  const headers = ['Content-Type', 'application/json', 'X-Etcd-Cluster-Id', service.clusterId]
  sendJson(response, status, headers, body)
}

const home: Handler = (_service, response) =>
  sendText(response, 200, `Millrace keys: the etcd v2 API, at ${KEYS}\n`)

const version: Handler = (service, response) => sendInfo(service, response, 200, VERSION)

const health: Handler = (service, response) => {
  const { isHealthy } = service.replica
  sendInfo(service, response, isHealthy ? 200 : 503, { health: `${isHealthy}` })
}

const members: Handler = async (service, response) => {
  await service.replica.current()
  sendInfo(service, response, 200, { members: service.replica.member.members.map(describeMember) })
}

const leader: Handler = async (service, response) => {
  await service.replica.current()
  sendInfo(service, response, 200, describeMember(service.replica.member.leader as string))
}

const machines: Handler = async ({ replica }, response) => {
  await replica.current()
  sendText(response, 200, replica.member.members.map(urlOf).join(', '))
}

const ROUTES = new Map<string, Route>([
  [KEYS, { methods: ['HEAD', 'GET', 'PUT', 'POST', 'DELETE'], handle: handleKeys }],
  ['/', { methods: ['GET'], handle: home }],
  ['/version', { methods: ['GET'], handle: version }],
  ['/health', { methods: ['GET'], handle: health }],
  ['/v2/members', { methods: ['GET'], handle: members }],
  ['/v2/members/', { methods: ['GET'], handle: members }],
  ['/v2/members/leader', { methods: ['GET'], handle: leader }],
  ['/v2/machines', { methods: ['GET'], handle: machines }],
])

const KEY_PREFIX = `${KEYS}/`

/** A path must match exactly, except that all paths under `/v2/keys` share its route. */
export const findRoute = (path: string): Route | undefined =>
  ROUTES.get(path.startsWith(KEY_PREFIX) ? KEYS : path)
