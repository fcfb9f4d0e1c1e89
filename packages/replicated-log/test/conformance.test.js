import { getEventListeners } from 'node:events'
import t from 'tap'
import { CASES, signal } from './conformance.js'
import { ENGINES } from './members.js'

t.test('engines', async (t) => {
  t.jobs = 4
  for (const [engine, [testOptions, start]] of Object.entries(ENGINES)) {
    t.test(engine, testOptions, async (t) => {
      const newChannel = await start(t)
      for (const [name, check] of Object.entries(CASES)) {
        await t.test(name, (t) => check(t, newChannel(t)))
      }
    })
  }
})

t.test('no channel leaves a listener on the signal of a call', async (t) => {
  t.same(getEventListeners(signal, 'abort'), [])
})
