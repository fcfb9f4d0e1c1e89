import { describeMember, hexIdOf, urlOf } from '../members.js'
import { clusterIdHeader, type Handler, sendInfo, sendText } from './respond.js'

export const MEMBERS = '/v2/members'

export const listMembers: Handler = async (service, response) => {
  await service.replica.current()
  sendInfo(service, response, 200, {
    members: service.replica.membership.servers.map(describeMember),
  })
}

export const listMachines: Handler = async ({ replica }, response) => {
  await replica.current()
  sendText(response, 200, replica.membership.servers.map(urlOf).join(', '))
}

export const showLeader: Handler = async (service, response) => {
  await service.replica.current()
  sendInfo(service, response, 200, describeMember(service.replica.membership.leader))
}

/** Answers for `/v2/members/ID`. As in etcd, a member can be removed there but not read. */
export const handleMember: Handler = async (service, response, { path }) => {
  const { replica } = service
  const fail = (status: number, message: string): void =>
    sendInfo(service, response, status, { message })
  if (response.req.method === 'GET') return fail(404, 'Not found')

  await replica.current()
  await replica.barrier()
  const hexId = path.slice(MEMBERS.length + 1)
  const hasThatId = (server: string): boolean => hexIdOf(server) === hexId
  if (replica.cluster.removed.some(hasThatId)) {
    return fail(410, `Member permanently removed: ${hexId}`)
  }
  const server = replica.membership.servers.find(hasThatId)
  if (!server) return fail(404, `No such member: ${hexId}`)
  if (!(await replica.membership.remove(server))) {
    return fail(500, `The last running member cannot be removed: ${hexId}`)
  }
  response.writeHead(204, clusterIdHeader(service)).end()
}
