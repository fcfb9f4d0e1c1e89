// Takes the place of index.ts in a browser's bundle.
import type { Channel } from './channel.js'
import type { ChannelOptions } from './index.js'
import { memoryChannel } from './memory.js'
import { SocketIOChannel } from './socket-io/index.js'

export function openChannel(options: ChannelOptions): Channel {
  if (options?.name === 'memory') return memoryChannel(options)
  if (options?.name === 'socket.io') return new SocketIOChannel(options)
  throw new TypeError(
    `In a browser, channel.name must be 'socket.io' or 'memory'; got ${options?.name}`,
  )
}
