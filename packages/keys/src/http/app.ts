import { createHash } from 'node:crypto'
import http, { type RequestListener, type Server } from 'node:http'
import https from 'node:https'
import { posix } from 'node:path'
import type { SecureContextOptions } from 'node:tls'
import fastify, {
  type FastifyError,
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
} from 'fastify'
import { Refusal, valueTooLarge } from '../errors.js'
import type { Limits } from '../options.js'
import { handleKeys, KEY_METHODS, KEYS } from './keys.js'
import { refuse, type Service, sendJson } from './respond.js'
import { takeShortcut } from './shortcut.js'

/** Clients choose what to ask for by this: it is the etcd whose v2 API is served. */
const VERSION = { etcdserver: '3.4.0', etcdcluster: '3.4.0' }
const UNCLEAN = /\/\/|\/\.\.?(\/|$)/

export const hexIdOf = (text: string): string =>
  createHash('sha256').update(text).digest('hex').slice(0, 16)

/** A server's id in the log is its URL and its name, so the list of members needs nothing else. */
export const memberId = (url: string, name: string): string => `${url} ${name}`
const urlOf = (id: string): string => id.slice(0, id.indexOf(' '))

function describe(id: string): object {
  const url = urlOf(id)
  return {
    id: hexIdOf(id),
    name: id.slice(url.length + 1),
    peerURLs: [],
    clientURLs: [url],
  }
}

function makeServer(tls: SecureContextOptions | undefined, listener: RequestListener): Server {
  const options = {
    maxHeaderSize: 2 ** 20, // as in etcd, whose own client puts prevValue in the URL
    keepAlive: true, // so that a waiter whose machine has gone is found out
    keepAliveInitialDelay: 30_000,
    keepAliveTimeout: 72_000, // longer than a load balancer's
    requestTimeout: 60_000,
  }
  if (!tls) return http.createServer(options, listener)
  const checks = { requestCert: tls.ca !== undefined, rejectUnauthorized: true }
  return https.createServer({ ...options, ...tls, ...checks }, listener)
}

function routeKeys(service: Service, request: FastifyRequest, reply: FastifyReply): void {
  const mark = request.url.indexOf('?')
  const search = mark < 0 ? '' : request.url.slice(mark + 1)
  const path = `/${(request.params as { '*'?: string })['*'] ?? ''}`
  if (UNCLEAN.test(path)) {
    const clean = posix
      .normalize(KEYS + path)
      .split('/')
      .map(encodeURIComponent)
      .join('/')
    reply.redirect(search ? `${clean}?${search}` : clean, 301)
  } else {
    handleKeys(service, reply.hijack().raw, path, search, request.body as Buffer | undefined)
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
  const app = fastify({
    bodyLimit,
    exposeHeadRoutes: false,
    serverFactory: (routing) =>
      makeServer(tls, (request, response) => {
        if (!takeShortcut(service(), request, response, bodyLimit)) routing(request, response)
      }),
  })

  app.removeAllContentTypeParsers()
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_request, body, done) => done(null, body))
  app.setNotFoundHandler(({ url }, reply) =>
    /^\/+\/v2\//.test(url)
      ? reply.redirect(url.replace(/^\/+/, '/'), 301)
      : reply.code(404).send('404 page not found\n'),
  )
  app.setErrorHandler((thrown: FastifyError | Refusal, _request, reply) => {
    const error =
      'statusCode' in thrown && thrown.statusCode === 413
        ? valueTooLarge(limits.maxValueBytes)
        : thrown
    if (error instanceof Refusal) refuse(service(), reply.hijack().raw, error)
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
      reply.hijack().raw,
      status,
      ['Content-Type', 'application/json', 'X-Etcd-Cluster-Id', service().clusterId],
      body,
    )

  for (const url of [KEYS, `${KEYS}/*`]) {
    route(url, KEY_METHODS, (request, reply) => routeKeys(service(), request, reply))
  }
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
    return service().replica.member.members.map(urlOf).join(', ')
  })
  return app
}
