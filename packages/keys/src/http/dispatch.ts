import type { IncomingMessage, ServerResponse } from 'node:http'
import { valueTooLarge } from '../errors.js'
import { checkContentType, readBody } from './body.js'
import { HttpError } from './http-error.js'
import { handleKeys } from './keys.js'
import { type Handler, redirect, refuse, type Service, sendText } from './respond.js'
import { findRoute } from './routes.js'
import { parseTarget, type Target } from './target.js'

const METHODS_WITH_BODY = new Set(['PUT', 'POST', 'DELETE', 'PATCH', 'OPTIONS', 'QUERY'])
/** Any other method gets 404, whatever its path. */
const KNOWN_METHODS = new Set(['GET', 'HEAD', 'TRACE', ...METHODS_WITH_BODY])

/** This is room for a value and a prevValue with every byte escaped, and for the other fields. */
const maxBodyBytes = ({ maxValueBytes }: Service): number => 6 * maxValueBytes + 4096

function notFound(_service: Service, response: ServerResponse): void {
  const { url = '' } = response.req
  if (/^\/+\/v2\//.test(url)) redirect(response, url.replace(/^\/+/, '/'))
  else sendText(response, 404, '404 page not found\n')
}

/** An unknown path gets 404, and a wrong method 405 with `Allow`. Only `/v2/keys` takes HEAD. */
function chooseHandler(method: string, target: Target): Handler {
  const route = findRoute(target.route)
  if (!route || !KNOWN_METHODS.has(method)) return notFound
  if (route.methods.includes(method)) return route.handle
  return (_service, response) =>
    sendText(response, 405, 'Method Not Allowed\n', ['allow', route.methods.join()])
}

function run(
  handle: Handler,
  service: Service,
  response: ServerResponse,
  target: Target,
  body?: Buffer,
): void {
  try {
    handle(service, response, target, body)?.catch((error) => refuse(service, response, error))
  } catch (error) {
    refuse(service, response, error)
  }
}

/** Answers a request that `Access` has admitted. */
export function dispatch(
  service: Service,
  request: IncomingMessage,
  response: ServerResponse,
): void {
  const { method = '', url = '' } = request
  try {
    const target = parseTarget(url)
    const handle = chooseHandler(method, target)
    // A request for a key goes on to the replica, which refuses it in etcd's form.
    if (service.isClosing && handle !== handleKeys) {
      response.setHeader('Connection', 'close')
      throw new HttpError(503, 'Service Unavailable')
    }
    if (!METHODS_WITH_BODY.has(method)) {
      run(handle, service, response, target)
      return
    }
    const limit = maxBodyBytes(service)
    checkContentType(request, limit)
    readBody(request, limit, (body) => {
      if (body) run(handle, service, response, target, body)
      else refuse(service, response, valueTooLarge(service.maxValueBytes))
    })
  } catch (error) {
    refuse(service, response, error)
  }
}
