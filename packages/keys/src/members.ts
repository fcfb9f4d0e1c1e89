import { createHash } from 'node:crypto'

export const hexIdOf = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 16)

/** A server's id in the log is its URL and its name, so the list of members needs nothing else. */
export const memberId = (url: string, name: string): string => `${url} ${name}`

export const urlOf = (id: string): string => id.slice(0, id.indexOf(' '))

/** A member in the form that `/v2/members` gives. */
export function describeMember(id: string): object {
  const url = urlOf(id)
  return { id: hexIdOf(id), name: id.slice(url.length + 1), peerURLs: [], clientURLs: [url] }
}
