// Tells the 'error' listeners of node:stream's and readable-stream's utilities from a user's.
import type { Writable } from 'node:stream'

/**
 * `pipe`, `pipeline` and `finished` take any 'error' event for the stream's end, so an error that
 * writing survives must not reach their listeners. These are the ones that have been recognised.
 */
const utilityListeners = new WeakSet<object>()

/**
 * Recognises those listeners by what is added with them, which no minifier changes. `pipe` adds its
 * listener just before it emits 'pipe'. `finished`, which `pipeline` calls, adds its listener right
 * after ones for 'end' and 'finish', and nothing else listens for 'end' on a stream that is not readable.
 */
export function noteUtilityListeners(stream: Writable): void {
  let recent: [event: string | symbol, listener: object][] = []
  stream.on('newListener', (event, listener) => {
    const [first, second] = recent.slice(-2).map(([name]) => name)
    if (event === 'error' && first === 'end' && second === 'finish') utilityListeners.add(listener)
    recent = [...recent.slice(-3), [event, listener]]
  })
  stream.on('pipe', () => {
    const at = recent.findLastIndex(([event]) => event === 'error')
    const [, listener] = recent[at] ?? []
    if (listener && recent[at + 1]?.[0] === 'close') utilityListeners.add(listener)
  })
}

/**
 * `pipeline` adds one more listener, with nothing around it. Only the two codes that it compares
 * errors with give it away, and a minifier keeps those. Bun hides them, but it keeps the name.
 */
export function isUtilityListener(listener: { name: string }): boolean {
  const text = `${listener}`
  if (text.includes('[native code]') && /^onerror\d*$/i.test(listener.name)) return true
  const isPipelines = text.includes('AbortError') && text.includes('ERR_STREAM_PREMATURE_CLOSE')
  return isPipelines || utilityListeners.has(listener)
}
