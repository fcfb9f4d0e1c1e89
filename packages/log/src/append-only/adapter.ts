import type { Log } from '../log.js'
import { type AppendOnlyLog, withCallbacks } from './callbacks.js'

/** Gives `log` the callback interface of the append-only-log package. */
export function appendOnlyLog<Value, Input>(log: Log<Value, Input>): AppendOnlyLog<Value, Input> {
  // Callers of that interface read what they have appended without waiting for its callback.
  const settled = (): Promise<void> => log.flush().catch(() => {})
  return withCallbacks({
    append: (value) => log.append(value),
    async get(seq) {
      if (seq > log.lastSeq) await settled()
      return (await log.get(seq))?.value
    },
    async *values(reverse) {
      await settled()
      for await (const { value } of log.read({ reverse })) yield value
    },
  })
}
