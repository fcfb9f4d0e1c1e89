import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { mkdtemp, rm, writeFile } from 'node:fs/promises'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { codeOf } from '../../errors.js'
import type { Channel } from '../channel.js'
import { textOf } from '../http.js'

/** The file that names the socket of whoever holds the log. */
export const addressFile = (directory: string): string => join(directory, 'host')

/** The least that any system allows for a socket's path. */
const MAX_SOCKET_PATH = 100

async function answer(
  hub: Channel,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const controller = new AbortController()
  const { signal } = controller
  response.on('close', () => response.writableEnded || controller.abort())
  const line = (value: object): string => `${JSON.stringify(value)}\n`
  try {
    const body = JSON.parse(await textOf(request))
    let result: unknown
    if (request.url === '/append') {
      await hub.append(body, signal)
    } else if (request.url === '/beat') {
      result = await hub.beat(body, signal)
    } else if (request.url === '/trim') {
      await hub.trim(body, signal)
    } else if (request.url === '/save') {
      await hub.saveSnapshot({ ...body, bytes: Buffer.from(body.bytes, 'base64') }, signal)
    } else if (request.url === '/load') {
      const snapshot = await hub.loadSnapshot(signal)
      result = snapshot && { ...snapshot, bytes: snapshot.bytes.toString('base64') }
    } else if (request.url === '/follow') {
      for await (const records of hub.follow(body, signal)) {
        if (!response.write(line({ result: records }))) await once(response, 'drain', { signal })
      }
    } else {
      throw new Error(`The host does not know ${request.url}`)
    }
    response.end(line({ result }))
  } catch (error) {
    response.end(line({ error: { code: codeOf(error), message: (error as Error).message } }))
  }
}

/** Offers `hub` to the other members on this machine. Resolves to a function that stops doing so. */
export async function serve(hub: Channel, directory: string): Promise<() => Promise<void>> {
  let path = join(directory, 'socket')
  let scratch: string | undefined
  await rm(path, { force: true }) // that of a host that was killed
  if (process.platform === 'win32') {
    path = `\\\\.\\pipe\\millrace-${randomUUID()}`
  } else if (Buffer.byteLength(path) > MAX_SOCKET_PATH) {
    scratch = await mkdtemp(join(tmpdir(), 'millrace-'))
    path = join(scratch, 'socket')
  }
  const server = createServer({ keepAliveTimeout: 0 }, (request, response) =>
    answer(hub, request, response),
  )
  const stop = async (): Promise<void> => {
    server.close().closeAllConnections()
    await rm(addressFile(directory), { force: true })
    if (scratch) await rm(scratch, { recursive: true, force: true })
  }
  try {
    await once(server.listen(path), 'listening')
    await writeFile(addressFile(directory), path)
  } catch (error) {
    await stop()
    throw error
  }
  return stop
}
