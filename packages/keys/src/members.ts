import { createHash } from 'node:crypto'

export const hexIdOf = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 16)

/** A server's id in the log is its URL and its name, so the list of members needs nothing else. */
export const memberId = (url: string, name: string): string => `${url} ${name}`

/** Other members of the log, such as an export, serve no clients and confirm no writes. */
export const isServer = (id: string): boolean => /^https?:\/\//.test(id)

export const nameOf = (id: string): string => id.slice(id.indexOf(' ') + 1)

export const urlOf = (id: string): string => id.slice(0, id.indexOf(' '))

/** A member in the form that `/v2/members` gives. */
export function describeMember(id: string): object {
  return { id: hexIdOf(id), name: nameOf(id), peerURLs: [], clientURLs: [urlOf(id)] }
}
