import type { ServerResponse } from 'node:http'
import { hexIdOf, nameOf } from '../members.js'
import { type Handler, sendJson } from './respond.js'

const send = (response: ServerResponse, status: number, body: object): void =>
  sendJson(response, status, ['Content-Type', 'application/json'], body)

/** A duration as Go prints it, such as `1h2m3.5s`. */
export function formatDuration(milliseconds: number): string {
  if (milliseconds < 1000) return milliseconds > 0 ? `${milliseconds}ms` : '0s'
  const hours = Math.floor(milliseconds / 3_600_000)
  const minutes = Math.floor(milliseconds / 60_000) % 60
  const seconds = `${(milliseconds % 60_000) / 1000}s`
  if (hours > 0) return `${hours}h${minutes}m${seconds}`
  return minutes > 0 ? `${minutes}m${seconds}` : seconds
}

export const selfStats: Handler = async ({ replica }, response) => {
  await replica.current()
  const { member, stats } = replica
  const { leader } = replica.membership
  send(response, 200, {
    name: nameOf(member.id),
    id: hexIdOf(member.id),
    state: leader === member.id ? 'StateLeader' : 'StateFollower',
    startTime: stats.startTime,
    leaderInfo: {
      leader: hexIdOf(leader),
      uptime: formatDuration(Date.now() - stats.leaderSince.getTime()),
      startTime: stats.leaderSince,
    },
    recvAppendRequestCnt: stats.entriesReceived,
    sendAppendRequestCnt: replica.proposer.entriesSent,
  })
}

export const leaderStats: Handler = async ({ replica }, response) => {
  await replica.current()
  const { member, stats } = replica
  const { leader, servers } = replica.membership
  if (leader !== member.id) return send(response, 403, { message: 'not current leader' })
  const followers = servers
    .filter((server) => server !== leader)
    .map((server) => [hexIdOf(server), stats.follower(server)])
  send(response, 200, { leader: hexIdOf(leader), followers: Object.fromEntries(followers) })
}

export const storeStats: Handler = async ({ replica }, response) => {
  await replica.current()
  const { operations, expireCount } = replica.stats
  send(response, 200, { ...operations, expireCount, watchers: replica.watchers.size })
}
