import { createHash } from 'node:crypto'
import type { SecureContextOptions } from 'node:tls'
import fastify, { type FastifyError, type FastifyInstance, type FastifyReply } from 'fastify'
import { Refusal } from '../errors.js'
import type { Limits } from '../options.js'
import { handleKeys, KEYS, refuse, type Service, sendJson } from './keys.js'

/** Clients choose what to ask for by this: it is the etcd whose v2 API is served. */
const VERSION = { etcdserver: '3.4.0', etcdcluster: '3.4.0' }
const KEY_METHODS = ['HEAD', 'GET', 'PUT', 'POST', 'DELETE']

export const hexIdOf = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 16)

/** A server's id in the log is its URL and its name, so the list of members needs nothing else. */
export const memberId = (url: string, name: string): string => `${url} ${name}`

function describe(id: string): Record<string, unknown> {
  const space = id.indexOf(' ')
  return {
    id: hexIdOf(id),
    name: id.slice(space + 1),
    peerURLs: [],
    clientURLs: [id.slice(0, space)],
  }
}

/** `service` is first called once the app listens, since a server's id has its port in it. */
export function makeApp(
  limits: Limits,
  tls: SecureContextOptions | undefined,
  service: () => Service,
): FastifyInstance {
  // A value and a prevValue, with every byte escaped.
  const bodyLimit = 6 * limits.maxValueBytes + 4096
  const http = {
    maxHeaderSize: 2 ** 20, // as in etcd, whose own client puts prevValue in the URL
    keepAlive: true, // so that a waiter whose machine has gone is found out
    keepAliveInitialDelay: 30_000,
  }
  const https = tls && {
    ...http,
    ...tls,
    requestCert: tls.ca !== undefined,
    rejectUnauthorized: true,
  }
  const app = fastify({
    bodyLimit,
    requestTimeout: 60_000,
    exposeHeadRoutes: false,
    ...(https ? { https } : { http }),
  }) as FastifyInstance

  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))
  app.setNotFoundHandler(({ url }, reply) =>
    /^\/+\/v2\//.test(url)
      ? reply.redirect(url.replace(/^\/+/, '/'), 301)
      : reply.code(404).send('404 page not found\n'),
  )
  app.setErrorHandler((error: FastifyError | Refusal, _request, reply) => {
    if (error instanceof Refusal) refuse(service(), reply, error)
    else if (error.statusCode === 413)
      refuse(
        service(),
        reply,
        new Refusal('tooLarge', `"value" is larger than ${limits.maxValueBytes} bytes`),
      )
    else reply.send(error)
  })

  const route = (
    url: string,
    method: string[],
    handler: Parameters<typeof app.route>[0]['handler'],
  ): void => {
    app.route({ url, method, handler })
    app.route({
      url,
      method: app.supportedMethods.filter((other) => !method.includes(other)),
      handler: (_request, reply) =>
        reply.code(405).header('Allow', method.join()).send('Method Not Allowed\n'),
    })
  }
  const json = (reply: FastifyReply, status: number, body: object): void =>
    sendJson(
      reply,
      status,
      { 'Content-Type': 'application/json', 'X-Etcd-Cluster-Id': service().clusterId },
      body,
    )

  for (const url of [KEYS, `${KEYS}/*`])
    route(url, KEY_METHODS, (request, reply) => handleKeys(service(), request, reply))
  route('/', ['GET'], (_request, reply) =>
    reply.send(`Millrace keys: the etcd v2 API, at ${KEYS}\n`),
  )
  route('/version', ['GET'], (_request, reply) => json(reply, 200, VERSION))
  route('/health', ['GET'], (_request, reply) => {
    const { isHealthy } = service().replica
    json(reply, isHealthy ? 200 : 503, { health: `${isHealthy}` })
  })
  for (const url of ['/v2/members', '/v2/members/']) {
    route(url, ['GET'], async (_request, reply) => {
      await service().replica.current()
      json(reply, 200, { members: service().replica.member.members.map(describe) })
    })
  }
  route('/v2/members/leader', ['GET'], async (_request, reply) => {
    await service().replica.current()
    json(reply, 200, describe(service().replica.member.leader as string))
  })
  route('/v2/machines', ['GET'], async () => {
    await service().replica.current()
    return service()
      .replica.member.members.flatMap((id) => describe(id).clientURLs)
      .join(', ')
  })
  return app
}
