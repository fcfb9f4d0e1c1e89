// Adding and removing listeners, so that neither middleware nor Node's own ticks get in the way.
import type { Stream } from './ending/libraries.js'
import type { Emitter } from './ending/watch.js'

type Listener = (value: never) => void

/**
 * Middleware may replace `on` on a stream with a function that wraps, delays or drops listeners.
 * Ours go through the methods of the stream's class, so that they are called and can be removed.
 */
function methodsOf(stream: Stream): Emitter {
  const inherited = Object.getPrototypeOf(stream)
  const isReplaced = Object.hasOwn(stream, 'on') && inherited?.on && inherited.resume
  return isReplaced ? inherited : stream
}

export function addListener(stream: Stream, event: string, listener: Listener): void {
  methodsOf(stream).on.call(stream, event, listener)
}

export function removeListener(stream: Stream, event: string, listener: Listener): void {
  let methods = methodsOf(stream)
  // A tick after a stream loses a 'readable' listener, it resets its flow, over whatever the program
  // has set since. The plain emitter beneath it does not, and `restoreFlow` sets the flow at once.
  while (event === 'readable' && Object.getPrototypeOf(methods)?.removeListener) {
    methods = Object.getPrototypeOf(methods)
  }
  methods.removeListener.call(stream, event, listener)
}

export function ignore(): void {}

export function ignoreErrors(stream: Emitter): void {
  if (!stream.listeners('error').includes(ignore)) stream.prependListener('error', ignore)
}
