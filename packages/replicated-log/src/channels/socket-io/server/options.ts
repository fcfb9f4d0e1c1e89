import type { IncomingMessage } from 'node:http'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { integer, type Loose } from '../../../options.js'
import { checkText } from '../../channel.js'
import { DEFAULT_PATH } from '../protocol.js'

export interface SocketIOClient {
  /** The name of the channel that the client asks for. */
  channel: string
  /** The `auth` of its channel options. It may be any JSON. */
  auth: Loose
  /** The request that opened the WebSocket, with its `origin` and `cookie` headers. */
  request: IncomingMessage
}

/** The options of `enhanceServerForSocketIOChannel`. */
export interface SocketIOServerOptions {
  /** Keeps each channel's log in a folder under this one. Without it, logs are in memory. */
  directory?: string | URL | undefined
  /** Called for each connection, which is admitted only if it gives `true`. */
  authorize?: ((client: SocketIOClient) => boolean | Promise<boolean>) | undefined
  /** The URL path that socket.io takes. Default: `/socket.io`. */
  path?: string | undefined
  /** Counts the channels in `directory` too. Default: 100. */
  maxChannels?: number | undefined
  /** The limit on one batch of entries. Default: 4 MiB. */
  maxRecordBytes?: number | undefined
  /** Default: 64 MiB. */
  maxSnapshotBytes?: number | undefined
  /**
   * The limit on one connection's unanswered requests and unsent replies. Default: 4 ×
   * `maxRecordBytes`.
   */
  maxBufferedBytes?: number | undefined
}

export type ServerSettings = ReturnType<typeof checkServerOptions>

const MIB = 2 ** 20

export function checkServerOptions(options: SocketIOServerOptions) {
  if (typeof options !== 'object' || options === null) {
    throw new TypeError('The options of the socket.io server must be an object')
  }
  const { directory, authorize, path, maxChannels, ...limits } = options
  const { maxRecordBytes = 4 * MIB, maxSnapshotBytes, maxBufferedBytes, ...unknown } = limits
  // A misspelt `authorize` or `directory` would leave the server open, or its logs in memory.
  const [stranger] = Object.keys(unknown)
  if (stranger !== undefined) throw new TypeError(`The socket.io server has no option ${stranger}`)
  if (authorize !== undefined && typeof authorize !== 'function') {
    throw new TypeError('authorize must be a function')
  }
  const folder = directory instanceof URL ? fileURLToPath(directory) : directory
  return {
    directory: folder === undefined ? undefined : resolve(checkText('directory', folder)),
    authorize,
    path: checkText('path', path ?? DEFAULT_PATH),
    maxChannels: integer('maxChannels', maxChannels ?? 100, 1),
    maxRecordBytes: integer('maxRecordBytes', maxRecordBytes, 1024, 32 * MIB),
    maxSnapshotBytes: integer('maxSnapshotBytes', maxSnapshotBytes ?? 64 * MIB, 1),
    maxBufferedBytes: integer(
      'maxBufferedBytes',
      maxBufferedBytes ?? 4 * Math.max(maxRecordBytes, MIB),
      maxRecordBytes,
    ),
  }
}
