// A `Readable` of @millrace/readable, and each of its iterators, ends quietly after a failure.

/** The key of the method that says why such a source stopped short, or gives `null` if it did not. */
export const STOP_REASON: unique symbol = Symbol.for('millrace.stopReason')

/** Why an iterable that has just ended did not come to its true end, or `null` if it did. */
export function stopReasonOf(source: object): unknown {
  const { error, [STOP_REASON]: ask } = source as { error?: Error; [STOP_REASON]?: () => unknown }
  // The `Readable` of version 0.2 has only `error`.
  return ask?.call(source) ?? (typeof error?.message === 'string' ? error : null)
}
