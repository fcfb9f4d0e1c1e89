import { EventEmitter } from 'node:events'
import { nextTurn, SEED } from '@millrace/test-harness'
import { Writable } from '@millrace/writable'
import fc from 'fast-check'
import t from 'tap'

/**
 * A stream that keeps Node's contract, but not Node's order. `pick(n)` chooses which of its pending
 * events comes next, and whether it comes inside the call that caused it.
 */
class ModelStream extends EventEmitter {
  /** The chunks that were really passed on. */
  sent = new Set()
  /** The events that are due, in no order. */
  due = []
  destroyed = false
  writableEnded = false
  finished = false
  #held = 0
  #owesDrain = false

  constructor({ pick, limit, showsLength, showsDestroyed }) {
    super()
    Object.assign(this, { pick, limit, showsLength, showsDestroyed })
  }

  get writableLength() {
    return this.showsLength ? this.#held : undefined
  }

  write(chunk, callback, _unused) {
    if (this.dead) return this.#later(() => callback(new Error('closed')))
    const room = ++this.#held < this.limit
    this.#owesDrain ||= !room
    this.#later(() => {
      if (this.dead) return this.#dropped(callback)
      this.sent.add(chunk)
      this.#held--
      this.#later(callback)
      this.#later(() => this.#whenEmpty())
    })
    return room
  }

  end() {
    this.writableEnded = true
    this.#later(() => this.#whenEmpty())
  }

  kill(error) {
    if (this.dead || this.finished) return
    this.dead = true
    this.destroyed = this.showsDestroyed
    if (error) this.#later(() => this.listenerCount('error') && this.emit('error', error))
    if (!error || this.pick(2)) this.#later(() => this.emit('close'))
  }

  step() {
    this.due.splice(this.pick(this.due.length), 1)[0]?.()
  }

  /** A lost write is not called back, fails, or, like a socket's, reports a false success. */
  #dropped(callback) {
    const choice = this.pick(3)
    if (choice === 1) callback(new Error('closed'))
    if (choice === 2 && this.destroyed) callback()
  }

  #whenEmpty() {
    if (this.#held > 0 || this.dead || this.finished) return
    if (this.writableEnded) {
      this.finished = true
      this.emit('finish')
      if (this.pick(2)) this.#later(() => this.emit('close'))
    } else if (this.#owesDrain) {
      this.#owesDrain = false
      this.emit('drain')
    }
  }

  #later(action) {
    if (this.pick(3) === 0) action()
    else this.due.push(action)
    return false
  }
}

const actions = fc.array(
  fc.oneof(
    { weight: 12, arbitrary: fc.constantFrom('write', 'write', 'step', 'step', 'flush', 'await') },
    { weight: 1, arbitrary: fc.constantFrom('end', 'close', 'error') },
  ),
  { maxLength: 40, size: 'max' },
)
const traits = fc.record({
  limit: fc.integer({ min: 1, max: 4 }),
  showsLength: fc.boolean(),
  showsDestroyed: fc.boolean(),
})
const choices = fc.array(fc.nat(59), { minLength: 1, maxLength: 60, size: 'max' })

async function check(actions, traits, choices) {
  let picks = 0
  const pick = (n) => choices[picks++ % choices.length] % n
  const stream = new ModelStream({ ...traits, pick })
  const writable = new Writable(stream)
  const [written, faults] = [[], []]
  let unsettled = 0

  const call = (name) => {
    const ended = stream.writableEnded
    if (name === 'write') written.push(`chunk ${written.length}`)
    const [before, late] = [[...written], ended && written.some((c) => !stream.sent.has(c))]
    unsettled++
    void writable[name](name === 'write' ? written.at(-1) : undefined).then((outcome) => {
      unsettled--
      const whole = before.every((chunk) => stream.sent.has(chunk))
      if (outcome && name !== 'write' && !whole) faults.push(`${name} was true for lost bytes`)
      if (outcome && name === 'end' && !stream.finished) faults.push('end was true too soon')
      if (!outcome && !stream.dead && !late) faults.push(`${name} was false on a healthy stream`)
    })
  }
  for (const action of actions) {
    if (action === 'step') stream.step()
    else if (action === 'await') await undefined
    else if (action === 'close') stream.kill()
    else if (action === 'error') stream.kill(new Error('broken'))
    else call(action)
  }
  while (stream.due.length > 0) stream.step()
  await nextTurn()
  while (stream.due.length > 0) stream.step()
  await nextTurn()
  if (unsettled > 0) faults.push('a call hangs')
  if (faults.length > 0) throw new Error(faults.join('; '))
}

t.test('no order of events hangs a call, or makes its result untrue', async (t) => {
  const property = fc.asyncProperty(actions, traits, choices, check)
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 3000 }))
})
