import { HttpError } from './http-error.js'

/** The parts of the URL in a request's first line. */
export interface Target {
  /** The path for routing. An escaped slash is still escaped here, so it separates nothing. */
  route: string
  /** The path with every escape decoded. */
  path: string
  /** What follows the `?`, still escaped. */
  search: string
}

const END_OF_PATH = /[?#]/
const ABSOLUTE_URL = /^https?:\/\/[^/?#]+([^#]*)$/i

const badUrl = (url: string): HttpError =>
  new HttpError(400, `'${url}' is not a valid url component`, 'FST_ERR_BAD_URL')

/** HTTP also allows a whole URL, as is sent to a proxy, and `*` for the server itself. */
function toRelative(url: string): string {
  if (url === '*') return '/'
  const rest = ABSOLUTE_URL.exec(url)?.[1]
  if (rest === undefined || !URL.canParse(url)) throw badUrl(url)
  return rest.startsWith('/') ? rest : `/${rest}`
}

export function parseTarget(url: string): Target {
  const relative = url.startsWith('/') ? url : toRelative(url)
  const end = relative.search(END_OF_PATH)
  const path = end < 0 ? relative : relative.slice(0, end)
  const mark = relative.indexOf('?')
  const search = mark < 0 ? '' : relative.slice(mark + 1)
  if (!path.includes('%')) return { route: path, path, search }
  try {
    return { route: decodeURI(path), path: decodeURIComponent(path), search }
  } catch {
    throw badUrl(relative)
  }
}
