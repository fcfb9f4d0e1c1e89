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
