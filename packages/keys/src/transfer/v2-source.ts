import { scheduler } from 'node:timers/promises'
import type { SecureContextOptions } from 'node:tls'
import type { Store } from '../store/store.js'
import type { View } from '../store/tree.js'
import { transferError } from './errors.js'
import { request } from './request.js'
import { StoreBuilder } from './store-builder.js'

/** A server of the etcd v2 keys API. */
export interface Source {
  /** The URL that `/v2/keys` follows, with no user, password or final slash. */
  url: string
  /** Paths that each have a hidden name in them. */
  hidden: string[]
  tls: SecureContextOptions | undefined
  /** `user:password`, for basic authentication. */
  auth: string | undefined
}

interface Listing {
  key: string
  /** It is missing if the source has no such key. */
  node: View | undefined
  /** The source's index when it answered. */
  index: number
  askedAt: number
  answeredAt: number
}

const ATTEMPTS = 5
const PAUSE_BETWEEN_ATTEMPTS = 100
/** etcd's codes for "Key not found" and "Not a directory". */
const MISSING = [100, 104]

const badSource = (message: string, cause?: unknown): Error =>
  transferError('KEYS_BAD_SOURCE', message, cause)

/** Each path up to each of its hidden names, parents first. No listing of a parent shows those. */
function hiddenRoots(paths: string[]): string[] {
  const roots = paths.flatMap((path) =>
    Array.from(path.matchAll(/\/_[^/]*/g), (name) => path.slice(0, name.index + name[0].length)),
  )
  return [...new Set(roots)].sort()
}

function parseBody(body: string): { node?: View; errorCode?: number } {
  try {
    return Object(JSON.parse(body))
  } catch {
    return {}
  }
}

async function list(
  { url, tls, auth }: Source,
  key: string,
  recursive: boolean,
  signal: AbortSignal,
): Promise<Listing> {
  const path = key.split('/').map(encodeURIComponent).join('/') || '/'
  const target = new URL(`${url}/v2/keys${path}?recursive=${recursive}&sorted=true&quorum=true`)
  const askedAt = Date.now()
  const { status, headers, body } = await request(target, { ...tls, auth, signal }).catch(
    (error: Error) => {
      const advice = /certificate/i.test(error.message)
        ? '; see --source-ca-file, --source-cert-file and --source-key-file'
        : ''
      throw badSource(`${error.message}${advice}`, error)
    },
  )
  if (status === 401 || status === 403) {
    throw badSource(`${url} refused to list ${path}; give a --source-user who may read every key`)
  }
  const { node, errorCode = 0 } = parseBody(body)
  const index = Number(headers['x-etcd-index'])
  if ((status === 200 ? node : MISSING.includes(errorCode)) && index >= 0) {
    return { key, node, index, askedAt, answeredAt: Date.now() }
  }
  const excerpt = JSON.stringify(body.slice(0, 200).trim())
  const advice = status === 404 ? '; etcd serves /v2/keys only with --enable-v2' : ''
  throw badSource(`${url} gave no v2 listing of ${path}, but ${status} ${excerpt}${advice}`)
}

/** Every change raises the source's index, so listings with the same index show one state. */
async function listOneState(source: Source, signal: AbortSignal): Promise<Listing[]> {
  const keys = ['', ...hiddenRoots(source.hidden)]
  for (let attempt = 1; ; attempt++) {
    const listings: Listing[] = []
    for (const key of keys) listings.push(await list(source, key, true, signal))
    const indexes = new Set(listings.map(({ index }) => index))
    if (indexes.size === 1) return listings
    if (attempt === ATTEMPTS) {
      throw transferError(
        'KEYS_SOURCE_CHANGED',
        `the source changed between the listing and the reads of hidden keys, ${ATTEMPTS} times running (last at the indexes ${[...indexes].join(', ')}). Nothing was imported; stop its writers, and try again`,
      )
    }
    await scheduler.wait(PAUSE_BETWEEN_ATTEMPTS, { signal })
  }
}

/** The source's own time is kept if its `ttl` shows that the two clocks agree. Otherwise the `ttl` is. */
function expirationOf({ expiration, ttl = 0 }: View, listing: Listing): string | undefined {
  if (expiration === undefined) return undefined
  const earliest = listing.askedAt + 1000 * (ttl - 1)
  const latest = listing.answeredAt + 1000 * ttl
  const time = Date.parse(expiration)
  return time < earliest - 1000 || time > latest + 1000
    ? new Date(latest).toISOString()
    : expiration
}

function buildStore(listings: Listing[]): Store {
  const builder = new StoreBuilder(listings[0]?.index)
  const add = (node: View, listing: Listing): void => {
    if (node.key !== undefined && node.key !== '/') {
      const value = node.dir ? undefined : (node.value ?? '')
      builder.add({ ...node, value, expiration: expirationOf(node, listing) })
    }
    for (const child of node.nodes ?? []) add(child, listing)
  }
  for (const listing of listings) add(listing.node as View, listing)
  return builder.store
}

/** Resolves to one state of the source, and to the index that the source had afterwards. */
export async function readSource(
  source: Source,
  signal: AbortSignal,
): Promise<{ store: Store; indexAfter: number }> {
  const listings = await listOneState(source, signal)
  const missing = listings.find(({ node }) => !node)
  if (missing) {
    throw badSource(`the source has no ${missing.key}; correct that --hidden, or leave it out`)
  }
  const { index: indexAfter } = await list(source, '', false, signal)
  try {
    return { store: buildStore(listings), indexAfter }
  } catch (error) {
    throw badSource(`${source.url} cannot be imported: ${(error as Error).message}`, error)
  }
}
