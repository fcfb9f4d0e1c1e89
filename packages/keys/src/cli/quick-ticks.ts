// Import this first. If a full garbage collection finds no `process.nextTick` record alive, V8 drops
// their shape, and from then on makes each one the slow way. Loading fastify causes such a
// collection, and every request takes several ticks. Keeping one record saves an eighth of a GET.
import { createHook } from 'node:async_hooks'

export const kept: object[] = []

const hook = createHook({ init: (_id, _type, _trigger, record) => kept.push(record) }).enable()
process.nextTick(() => {})
hook.disable()
