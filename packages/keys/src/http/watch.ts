import type { ServerResponse } from 'node:http'
import { Writable } from '@millrace/writable'
import { Refusal } from '../errors.js'
import type { Replica } from '../replica.js'
import type { Event } from '../store/history.js'
import type { Watcher } from '../watchers.js'
import type { Query } from './query.js'
import type { Headers } from './respond.js'

/** A client that falls this far behind is cut off. It is twice the length of the history. */
const MAX_BEHIND = 2000
const STALL_TIMEOUT = 10_000

/** Checks a wait, and returns the function that takes over its response. */
export function prepareWatch(
  { store, watchers }: Replica,
  { key, recursive, stream, waitIndex }: Query,
  maxWaiters: number,
): (response: ServerResponse, headers: Headers) => void {
  const since = waitIndex || store.index + 1
  const past = store.history.find(key, recursive, since, store.index)
  if (watchers.size >= maxWaiters && (stream || past.length === 0)) {
    throw new Refusal(
      'unavailable',
      `this server already has ${maxWaiters} waiting clients`,
      store.index,
    )
  }

  return (response, headers) => {
    const output = new Writable(response, { stallTimeout: STALL_TIMEOUT })
    /** `null` is the end. */
    const queue: (Event | null)[] = []
    const pump = async (): Promise<void> => {
      for (let event = queue[0]; event !== undefined; event = queue[0]) {
        if (!(await (event ? output.write(`${JSON.stringify(event)}\n`) : output.end()))) {
          response.destroy()
          return
        }
        queue.shift()
      }
    }
    const enqueue = (event: Event | null): void => {
      if (queue.push(event) === 1) pump()
      else if (queue.length > MAX_BEHIND) response.destroy()
    }
    const watcher: Watcher = {
      key,
      recursive,
      since,
      send(event) {
        enqueue(event)
        if (!stream) this.endWait()
      },
      endWait() {
        watchers.remove(watcher)
        enqueue(null)
      },
    }
    if (response.destroyed) return // the client left while this server made sure that it is current
    watchers.add(watcher)
    // A response that is queued behind another gets no 'close' event, so this uses the request's.
    response.req.on('close', () => watchers.remove(watcher))
    response.writeHead(200, headers).flushHeaders()
    for (const event of stream ? past : past.slice(0, 1)) watcher.send(event)
  }
}
