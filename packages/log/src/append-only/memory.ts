import { type AppendOnlyLog, withCallbacks } from './callbacks.js'

/** The append-only-log interface over an array, for tests. */
export function memoryLog<Value = unknown>(): AppendOnlyLog<Value> {
  const values: Value[] = []
  return withCallbacks({
    append: async (value: Value) => values.push(value),
    get: async (seq) => values[seq - 1],
    values: (newestFirst) => (newestFirst ? values.toReversed() : [...values]),
  })
}
