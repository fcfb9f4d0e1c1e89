// What pino and thread-stream, which runs pino's transports, pass to and from a worker thread.
import { parentPort, workerData } from 'node:worker_threads'

/** These are added to the options that the user gave. */
export const ADDED_BY_PINO = ['$context', 'dedupe', 'levels', 'pinoWillSendConfig']

/** Whether thread-stream started this thread. */
export const IN_TRANSPORT = workerData?.workerData?.$context?.threadStreamVersion !== undefined

/** Emits on the stream that `pino.transport()` returned. */
export function emitOnTransport(name: string, value: object): void {
  if (IN_TRANSPORT) parentPort?.postMessage({ code: 'EVENT', name, args: [value] })
}

const beforeRead = new Set<() => void>()
let watchesStores = false

/**
 * thread-stream tells the logging thread that lines have been read with `Atomics.store`, and
 * `logger.fatal()` waits for no more than that. Among several targets, pino hands us those lines one
 * by one, and nothing else shows which was the last. So this runs `action` before each such store.
 * Returns the function that stops it, or `undefined` if it cannot be done.
 */
export function beforeLinesCountAsRead(action: () => void): (() => void) | undefined {
  const state: unknown = IN_TRANSPORT && workerData.stateBuf
  if (!(state instanceof SharedArrayBuffer)) return undefined
  const { store } = Atomics
  function storeAfterActions(array: Int32Array, index: number, value: number): number {
    if (array.buffer === state) for (const each of beforeRead) each()
    return store(array, index, value)
  }
  watchesStores ||= Reflect.set(Atomics, 'store', storeAfterActions)
  beforeRead.add(action)
  return watchesStores ? () => beforeRead.delete(action) : undefined
}
