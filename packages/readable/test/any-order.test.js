import assert from 'node:assert/strict'
import { EventEmitter } from 'node:events'
import { Readable } from '@millrace/readable'
import { isPending, nextTurn, patternBytes, SEED } from '@millrace/test-harness'
import fc from 'fast-check'
import t from 'tap'

const BYTES = patternBytes(200)

/** A stream that follows a script. With `eager`, a step also runs inside each call for data. */
class ModelStream extends EventEmitter {
  buffer = []
  sent = 0
  discarded = 0
  /** 'end', or the first step that cut the stream short. */
  outcome
  state = { ended: false, endEmitted: false, length: 0, highWaterMark: 1, encoding: null }

  constructor({ steps, exposesState, eager, onDestroy }) {
    super()
    Object.assign(this, { steps: [...steps], eager, onDestroy })
    if (exposesState) this._readableState = this.state
  }

  step() {
    const step = this.steps.shift()
    if (typeof step === 'number' && !this.outcome) {
      this.buffer.push(BYTES.subarray(this.sent, this.sent + step))
      this.sent += step
      this.state.length += step
    }
    if (typeof step === 'string' && step !== 'readable') this.outcome ??= step
    if (step === 'end') this.state.ended = true
    if (step === 'error' && this.listenerCount('error') > 0) this.emit('error', new Error('broken'))
    if (step === 'close') this.emit('close')
    if (step === 'destroy') this.destroy()
    this.deliver()
    if (step !== undefined && !this.silent) this.emit('readable')
  }

  deliver() {
    while (this.flowing && this.buffer.length > 0) this.emit('data', this.take())
    if (!this.state.ended || this.state.endEmitted || this.buffer.length > 0) return
    this.state.endEmitted = true
    this.emit('end')
  }

  take() {
    const chunk = this.buffer.shift() ?? null
    this.state.length -= chunk?.length ?? 0
    return chunk
  }

  destroy() {
    this.destroyed = this.onDestroy.setsFlag
    this.silent = this.onDestroy.silent
    if (this.onDestroy.discards) while (this.take()) this.discarded++
    if (this.onDestroy.ends) this.state.ended = true
  }

  read() {
    if (this.eager && this.buffer.length === 0) this.step()
    const chunk = this.take()
    // Bytes may yet be handed back, so the end is emitted only by a read that finds nothing.
    if (chunk === null) this.deliver()
    return chunk
  }

  unshift(chunk) {
    this.buffer.unshift(chunk)
    this.state.length += chunk.length
  }

  pause() {
    this.flowing = false
  }

  resume() {
    this.flowing = true
    if (this.eager) this.step()
    else this.deliver()
  }
}

const flag = fc.boolean()
const last = fc.constantFrom('end', 'error', 'close', 'destroy')
const size = fc.integer({ min: 1, max: 9 })
const scenario = fc.record({
  steps: fc
    .tuple(fc.array(fc.oneof(size, size, size, fc.constant('readable'), last)), last)
    .map(([steps, last]) => [...steps, last]),
  exposesState: flag,
  eager: flag,
  onDestroy: fc.record({ setsFlag: flag, silent: flag, discards: flag, ends: flag }),
  pauses: fc.array(fc.constantFrom('none', 'microtask', 'turn'), { minLength: 1 }),
  asks: fc.array(fc.oneof(fc.constant(undefined), size, fc.constant('until')), { minLength: 1 }),
})

t.test('in any order of events, reads settle, keep the bytes and report a cut', async (t) => {
  const property = fc.asyncProperty(scenario, async ({ pauses, asks, ...script }) => {
    const stream = new ModelStream(script)
    const readable = new Readable(stream)
    const chunks = []
    const reading = (async () => {
      for (;;) {
        const ask = asks[chunks.length % asks.length]
        const chunk = await (ask === 'until'
          ? readable.readUntil(BYTES.subarray(7, 8))
          : readable.read(ask))
        if (chunk === null) return
        chunks.push(chunk)
      }
    })()
    for (let i = 0; stream.steps.length > 0; i++) {
      const pause = pauses[i % pauses.length]
      if (pause !== 'none') await (pause === 'turn' ? nextTurn() : null)
      stream.step()
    }
    assert.equal(await isPending(reading), false, 'a read hangs')
    await reading

    const got = Buffer.concat(chunks)
    assert.deepEqual(got, BYTES.subarray(0, got.length))
    const whole = stream.outcome === 'end' && got.length === stream.sent
    if (!whole) assert.ok(readable.error, 'cut input looks whole')
    if (script.exposesState && stream.discarded === 0) assert.equal(got.length, stream.sent)
    const failures = script.steps.filter((step) => /error|close|destroy/.test(step))
    if (failures.length === 0) assert.deepEqual([whole, readable.error], [true, null])
  })
  await t.resolves(fc.assert(property, { seed: SEED, numRuns: 1500 }))
})
