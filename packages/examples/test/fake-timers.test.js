import { FAKE_TIMERS, outputOf } from '@millrace/test-harness'
import t from 'tap'
import { programs } from './fixtures/programs.js'

const load = Object.keys(programs).map(
  (name) => `await import('${import.meta.resolve(`@millrace/${name}`)}')`,
)
const LOAD = `const modules = [${load}]`
const RUN = `
  const { programs } = await import('${import.meta.resolve('./fixtures/programs.js')}')
  for (const [name, run] of Object.entries(programs)) console.log(name, await run(modules.shift()))`
const expected = Object.keys(programs)
  .map((name) => `${name} true\n`)
  .join('')

t.jobs = 2

t.test('every package settles when timers are faked before it loads', async (t) => {
  t.equal(await outputOf(t, [FAKE_TIMERS, LOAD, RUN].join('\n')), expected)
})

t.test('every package settles when timers are faked after it loads', async (t) => {
  t.equal(await outputOf(t, [LOAD, FAKE_TIMERS, RUN].join('\n')), expected)
})
