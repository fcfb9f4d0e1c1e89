import { handleKeys, KEYS } from './keys.js'
import { handleMember, listMachines, listMembers, MEMBERS, showLeader } from './members.js'
import { type Handler, sendInfo, sendText } from './respond.js'
import { leaderStats, selfStats, storeStats } from './stats.js'

export interface Route {
  methods: string[]
  handle: Handler
}

/** The version of etcd whose v2 API is served. Clients choose their requests by it. */
const VERSION = { etcdserver: '3.4.0', etcdcluster: '3.4.0' }

const home: Handler = (_service, response) =>
  sendText(response, 200, `Millrace keys: the etcd v2 API, at ${KEYS}\n`)

const version: Handler = (service, response) => sendInfo(service, response, 200, VERSION)

const health: Handler = (service, response) => {
  const { isHealthy } = service.replica
  sendInfo(service, response, isHealthy ? 200 : 503, { health: `${isHealthy}` })
}

const ROUTES = new Map<string, Route>([
  [KEYS, { methods: ['HEAD', 'GET', 'PUT', 'POST', 'DELETE'], handle: handleKeys }],
  ['/', { methods: ['GET'], handle: home }],
  ['/version', { methods: ['GET'], handle: version }],
  ['/health', { methods: ['GET'], handle: health }],
  [MEMBERS, { methods: ['GET'], handle: listMembers }],
  [`${MEMBERS}/`, { methods: ['GET'], handle: listMembers }],
  [`${MEMBERS}/leader`, { methods: ['GET'], handle: showLeader }],
  ['/v2/machines', { methods: ['GET'], handle: listMachines }],
  ['/v2/stats/self', { methods: ['GET'], handle: selfStats }],
  ['/v2/stats/leader', { methods: ['GET'], handle: leaderStats }],
  ['/v2/stats/store', { methods: ['GET'], handle: storeStats }],
])

const KEY_PREFIX = `${KEYS}/`
const MEMBER_ROUTE: Route = { methods: ['GET', 'DELETE'], handle: handleMember }

/** A path must match exactly, except that all keys share one route, and so do all members' ids. */
export function findRoute(path: string): Route | undefined {
  const route = ROUTES.get(path.startsWith(KEY_PREFIX) ? KEYS : path)
  return route ?? (path.startsWith(`${MEMBERS}/`) ? MEMBER_ROUTE : undefined)
}
