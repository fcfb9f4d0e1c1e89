// The private state of Node.js that this package reads or resets, and where other runtimes differ.
import fs from 'node:fs'

/** Bun's `console.log` bypasses `process.stdout` and blocks, so only blocking keeps it out of a line. */
export const CONSOLE_BLOCKS = 'bun' in process.versions

/** Whether the process has begun to emit 'exit'. A listener that is added by then is never called. */
export const hasExitBegun = (): boolean => Reflect.get(process, '_exiting') === true

/**
 * Whether `stream` has begun a write that the kernel has not taken in full. `writableLength` cannot
 * tell, since it also counts what `cork()` holds back.
 */
export const hasUnfinishedWrite = (stream: object): boolean =>
  !!(stream as { _handle?: { writeQueueSize?: number } })._handle?.writeQueueSize

/**
 * Node.js keeps the result of the last stat in one shared array. While that describes a pipe,
 * `realpathSync` stops short of links, and so linked packages cannot be loaded (nodejs/node#51142).
 */
export function overwriteLastStat(): void {
  fs.statSync('.')
}
