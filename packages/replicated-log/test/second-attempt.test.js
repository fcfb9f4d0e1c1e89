// An attempt to connect that was lost in an outage does not keep a channel from its engine.
import { startProxy, until } from '@millrace/test-harness'
import t from 'tap'
import { openChannel } from '../dist/channels/index.js'
import { ENGINES } from './members.js'

const { signal } = new AbortController()

const ADDRESSES = {
  etcd: [({ endpoints }) => endpoints[0], (url) => ({ endpoints: [url] })],
  redis: [({ connectionString }) => connectionString, (url) => ({ connectionString: url })],
  'socket.io': [({ host }) => host, (url) => ({ host: url })],
}

for (const [name, [urlOf, withUrl]] of Object.entries(ADDRESSES)) {
  const [needs, start] = ENGINES[name]
  t.test(`${name} connects though its first attempt is never answered`, needs, async (t) => {
    const options = (await start(t))(t)
    const proxy = await startProxy(t, urlOf(options))
    const channel = openChannel({ ...options, ...withUrl(proxy.url) })
    t.teardown(() => channel.close())
    proxy.cut()
    const connected = channel.connect(signal)
    await until(() => proxy.connections > 0)
    proxy.mend()
    await connected
    await channel.append('r', signal)
    t.match((await channel.follow(0, signal).next()).value, [{ record: 'r' }])
  })
}
