// Generated programs must do the same, step for step, here and in cadence 3.
import { cadence } from '@millrace/flow'
import { SEED } from '@millrace/test-harness'
import original from 'cadence'
import fc from 'fast-check'
import t from 'tap'

const values = fc.array(fc.nat(9), { maxLength: 2 })
const is = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields })
const later = fc.boolean()
const calm = fc.oneof(
  is('pass'),
  is('return', { values }),
  is('callbacks', {
    calls: fc.array(fc.record({ values, later }), { minLength: 1, maxLength: 3 }),
  }),
)
const failing = fc.oneof(is('throw'), is('fail', { later }))
const jump = is('jump', {
  to: fc.constantFrom('break', 'continue', 'return'),
  label: fc.nat(2),
  values,
})

const { steps } = fc.letrec((tie) => ({
  action: fc.oneof(
    { maxDepth: 3, depthIdentifier: 'nesting' },
    { arbitrary: calm, weight: 4 },
    failing,
    jump,
    {
      arbitrary: is('nest', {
        how: fc.constantFrom('async', 'loop', 'block', 'forEach', 'map'),
        values,
        steps: tie('steps'),
      }),
      weight: 4,
    },
  ),
  step: fc.oneof(
    { arbitrary: tie('action'), weight: 5 },
    is('try', {
      body: tie('action'),
      handler: tie('action'),
      filter: fc.constantFrom(undefined, /thrown/, /given/),
    }),
    // Not one that fails: cadence 3 would still follow a jump after that error had been caught.
    is('finally', { body: calm }),
    is('gather'),
  ),
  steps: fc.array(tie('step'), { minLength: 1, maxLength: 4 }),
}))

function run(make, program) {
  const trace = []
  const show = (args) =>
    JSON.stringify(args, (_, value) => (value instanceof Error ? value.message : value))
  const send = (when, ...call) => (when ? setImmediate(...call) : call.shift()(...call))
  let fuel = 150

  const compile = (async, node, labels) => {
    const inner = (part) => compile(async, part, labels)
    if (node.kind === 'gather') return []
    // Its arguments go unseen: in cadence 3 they can be an array that has since been changed.
    if (node.kind === 'finally') return [() => inner(node.body)()]
    if (node.kind === 'try') {
      return [inner(node.body), node.filter, (error) => inner(node.handler)(error)].filter(Boolean)
    }
    return (...args) => {
      trace.push(`${node.kind} ${show(args).slice(0, 200)}`)
      fuel--
      if (node.kind === 'return') return [...node.values]
      if (node.kind === 'throw') throw new Error('thrown')
      if (node.kind === 'fail') send(node.later, async(), new Error('given'))
      if (node.kind === 'callbacks') {
        for (const call of node.calls) send(call.later, async(), null, ...call.values)
      }
      if (node.kind === 'jump') {
        if (node.to === 'continue' && (labels.length === 0 || fuel < 0)) return undefined
        const label = node.to === 'return' ? async : (labels.at(-node.label - 1)?.() ?? async)
        return [label[node.to], ...node.values]
      }
      if (node.kind !== 'nest') return undefined
      const body = node.steps.map((step) =>
        compile(async, step, node.how === 'async' ? labels : [...labels, () => label]),
      )
      let turns = 0
      const start = {
        loop: [[...node.values], () => (++turns > 2 ? [async.break, turns] : undefined)],
        block: [],
        async: [],
      }[node.how] ?? [[[7, 8], ...node.values]]
      const label = (async[node.how] ?? async)(...start, ...body)
      return undefined
    }
  }
  return new Promise((resolve) => {
    make((async) => {
      Reflect.apply(
        async,
        null,
        program.map((step) => compile(async, step, [])),
      )
    })((...outcome) => resolve({ trace, outcome: show(outcome) }))
  })
}

t.test('the same trace and outcome', async (t) => {
  let called = 0
  const property = fc.asyncProperty(steps, async (program) => {
    const [ours, theirs] = [await run(cadence, program), await run(original, program)]
    called += ours.trace.length
    if (JSON.stringify(ours) !== JSON.stringify(theirs)) {
      throw new Error(JSON.stringify({ ours, theirs }))
    }
  })
  await fc.assert(property, { seed: SEED, numRuns: 3000 })
  t.ok(called > 10_000, `${called} steps were compared`)
})
