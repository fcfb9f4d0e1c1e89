// The host is the member that holds the log's lock. It serves the other members, its guests.
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { lchown, rename, rm, stat, writeFile } from 'node:fs/promises'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import { join } from 'node:path'
import { coded, codeOf, Fatal, rewound } from '../../errors.js'
import { ignore } from '../../waiting.js'
import type { Channel } from '../channel.js'
import { textOf } from '../http.js'
import { addressIn, FOLDER_HEADER, identityOf, LOG_HEADER, SOCKET_NAME } from './address.js'

/** Guests that write log format 1 read the socket's path from this file. Later ones never do. */
const ADDRESS_FILE = 'host'

/** These errors would also stop a guest that became the host. After any other, it can take over. */
const FATAL_TO_GUESTS = ['LOG_CORRUPT', 'REPLICATED_LOG_UNREADABLE', 'REPLICATED_LOG_REWOUND']

interface Served {
  channel: Channel
  folder: string
  logId: string
}

/** A copy of a folder has the same log id, and may link to the original's socket. */
function checkGuest({ folder, logId }: Served, { headers }: IncomingMessage): void {
  if ((headers[FOLDER_HEADER] ?? folder) !== folder) {
    throw coded(
      'LOG_FOREIGN',
      "The folder's socket leads to the host of another folder; copy a folder without its sockets",
    )
  }
  if ((headers[LOG_HEADER] ?? logId) !== logId) throw rewound()
}

function describe(error: Error): object {
  const code = codeOf(error instanceof Fatal ? error.cause : error)
  return { code, message: error.message, fatal: FATAL_TO_GUESTS.includes(code) }
}

async function answer(
  served: Served,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const { channel } = served
  const controller = new AbortController()
  const { signal } = controller
  response.on('close', () => response.writableEnded || controller.abort())
  const line = (value: object): string => `${JSON.stringify(value)}\n`
  try {
    const body = JSON.parse(await textOf(request))
    checkGuest(served, request)
    response.setHeader(LOG_HEADER, served.logId)
    let result: unknown
    if (request.url === '/append') {
      await channel.append(body, signal)
    } else if (request.url === '/beat') {
      result = await channel.beat(body, signal)
    } else if (request.url === '/trim') {
      await channel.trim(body, signal)
    } else if (request.url === '/save') {
      await channel.saveSnapshot({ ...body, bytes: Buffer.from(body.bytes, 'base64') }, signal)
    } else if (request.url === '/load') {
      const snapshot = await channel.loadSnapshot(signal)
      result = snapshot && { ...snapshot, bytes: snapshot.bytes.toString('base64') }
    } else if (request.url === '/follow') {
      for await (const records of channel.follow(body, signal)) {
        if (!response.write(line({ result: records }))) await once(response, 'drain', { signal })
      }
    } else {
      throw new Error(`The host does not know ${request.url}`)
    }
    response.end(line({ result }))
  } catch (error) {
    response.end(line({ error: describe(error as Error) }))
  }
}

/** Offers `channel` to the other members on this machine. Resolves to a function that stops it. */
export async function serve(
  channel: Channel,
  directory: string,
  logId: string,
): Promise<() => Promise<void>> {
  const address = addressIn(directory)
  const { folder } = address
  const socket = join(directory, SOCKET_NAME)
  const addressFile = join(directory, ADDRESS_FILE)
  const server = createServer({ keepAliveTimeout: 0 }, (request, response) =>
    answer({ channel, folder, logId }, request, response),
  )
  const stop = async (): Promise<void> => {
    server.close().closeAllConnections()
    address.release()
    // If the folder has been replaced, these files are another host's.
    if (identityOf(directory) !== folder) return
    await Promise.all([socket, addressFile].map((path) => rm(path, { force: true })))
  }
  try {
    // Closing a server deletes the path that it listened on, so each host listens on a path of its
    // own.
    const draft = `.socket-${randomBytes(6).toString('hex')}`
    await once(server.listen({ path: address.of(draft), exclusive: true }), 'listening')
    const isPipe = process.platform === 'win32'
    // The old file may be a link that is shared with a copy of the folder.
    await rm(addressFile, { force: true })
    await writeFile(addressFile, isPipe ? address.of(draft) : socket, { flag: 'wx' })
    if (!isPipe) {
      // When root is the host, the folder's owner must still be able to connect.
      const { uid, gid } = await stat(directory)
      await lchown(join(directory, draft), uid, gid).catch(ignore)
      await rename(join(directory, draft), socket)
    }
  } catch (error) {
    await stop()
    throw error
  }
  return stop
}
