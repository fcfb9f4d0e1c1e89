import type { Channel, Warn } from './channel.js'
import { EtcdChannel, type EtcdChannelOptions } from './etcd/index.js'
import { FileChannel, type FileChannelOptions } from './file/index.js'
import { type MemoryChannelOptions, memoryChannel } from './memory.js'
import { RedisChannel, type RedisChannelOptions } from './redis/index.js'

export type ChannelOptions =
  MemoryChannelOptions | FileChannelOptions | EtcdChannelOptions | RedisChannelOptions

/** It checks the options, and connects on first use. */
export function openChannel(options: ChannelOptions, _warn: Warn = () => {}): Channel {
  switch (options?.name) {
    case 'memory':
      return memoryChannel(options)
    case 'file':
      return new FileChannel(options)
    case 'etcd':
      return new EtcdChannel(options)
    case 'redis':
      return new RedisChannel(options)
    default: {
      const name = (options as { name?: unknown } | undefined)?.name
      throw new TypeError(`channel.name must be 'memory', 'file', 'etcd' or 'redis'; got ${name}`)
    }
  }
}
