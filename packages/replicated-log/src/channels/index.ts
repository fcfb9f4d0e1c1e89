import type { Channel, Warn } from './channel.js'
import { EtcdChannel, type EtcdChannelOptions } from './etcd/index.js'
import { FileChannel, type FileChannelOptions } from './file/index.js'
import { type MemoryChannelOptions, memoryChannel } from './memory.js'
import { RedisChannel, type RedisChannelOptions } from './redis/index.js'
import { SocketIOChannel, type SocketIOChannelOptions } from './socket-io/index.js'

/** Where the log is kept. `name` chooses the engine, and so the other options. */
export type ChannelOptions =
  | MemoryChannelOptions
  | FileChannelOptions
  | EtcdChannelOptions
  | RedisChannelOptions
  | SocketIOChannelOptions

/** Checks the options, and returns a channel that connects on first use. */
export function openChannel(options: ChannelOptions, warn: Warn = () => {}): Channel {
  switch (options?.name) {
    case 'memory':
      return memoryChannel(options)
    case 'file':
      return new FileChannel(options)
    case 'etcd':
      return new EtcdChannel(options, warn)
    case 'redis':
      return new RedisChannel(options, warn)
    case 'socket.io':
      return new SocketIOChannel(options)
    default: {
      const name = (options as { name?: unknown } | undefined)?.name
      throw new TypeError(
        `channel.name must be 'memory', 'file', 'etcd', 'redis' or 'socket.io'; got ${name}`,
      )
    }
  }
}
