// This is apart from sink.ts, whose declarations users load and so must not need `@types/node`.
import { guardAgainstErrors } from '../compat/listeners.js'
import { type NodeStream, withoutPlaceholder } from '../compat/node-stream.js'
import type { SinkEvents } from './sink.js'

/** Reports the error that a write's callback was given. */
export function reportWriteError(
  stream: NodeStream,
  error: Error,
  events: SinkEvents | undefined,
): void {
  guardAgainstErrors(stream) // its 'error' event follows, even if the stream has been let go
  events?.fail(withoutPlaceholder(error))
}
