// Joining a log creates it, so `export` looks first. See docs/replication.md for the layouts.
import { readdir } from 'node:fs/promises'
import type { ChannelOptions } from '@millrace/replicated-log'
import type { CodedError } from '../errors.js'
import { transferError } from './errors.js'
import { request } from './request.js'

type EtcdOptions = Extract<ChannelOptions, { name: 'etcd' }>

async function folderHasLog(directory: string | URL): Promise<boolean> {
  const names = await readdir(directory).catch((error: CodedError) => {
    if (error.code === 'ENOENT' || error.code === 'ENOTDIR') return []
    throw error
  })
  return names.some((name) => name.endsWith('.bloblog'))
}

async function endpointHasLog(
  endpoint: string,
  { channelName, tls, username, password }: EtcdOptions,
  signal: AbortSignal,
): Promise<boolean> {
  const call = async (path: string, body: object, headers = {}) => {
    const url = new URL(`/v3/${path}`, endpoint)
    const options = { ...tls, method: 'POST', headers, signal }
    const reply = await request(url, options, JSON.stringify(body))
    if (reply.status === 200) return JSON.parse(reply.body)
    const why =
      reply.status === 404 ? 'start etcd with --enable-grpc-gateway' : reply.body.slice(0, 200)
    throw new Error(`${url.origin} answered ${reply.status}: ${why}`)
  }
  const login = username && (await call('auth/authenticate', { name: username, password }))
  const key = btoa(`millrace/${encodeURIComponent(channelName)}/head`)
  return 'kvs' in (await call('kv/range', { key }, login ? { Authorization: login.token } : {}))
}

async function etcdHasLog(options: EtcdOptions, signal: AbortSignal): Promise<boolean> {
  const answered = new AbortController()
  const either = AbortSignal.any([signal, answered.signal])
  try {
    return await Promise.any(options.endpoints.map((url) => endpointHasLog(url, options, either)))
  } catch (error) {
    signal.throwIfAborted()
    const why = (error as AggregateError).errors.map(({ message }) => message).join('; ')
    throw transferError('KEYS_UNFINISHED', `the store cannot be reached: ${why}`, error)
  } finally {
    answered.abort()
  }
}

export async function checkStoreExists(
  channel: ChannelOptions,
  signal: AbortSignal,
): Promise<void> {
  if (channel.name === 'file' && !(await folderHasLog(channel.directory))) {
    throw transferError('KEYS_NO_STORE', `there is no store in ${channel.directory}`)
  }
  if (channel.name === 'etcd' && !(await etcdHasLog(channel, signal))) {
    const message = `etcd has no store with the --etcd-channel "${channel.channelName}"`
    throw transferError('KEYS_NO_STORE', message)
  }
}
