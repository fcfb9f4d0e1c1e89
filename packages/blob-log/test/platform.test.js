import t from 'tap'
import { viewClass } from '../dist/compat/view-class.js'

t.test('views are made with `from` where Buffer names no class for them', async (t) => {
  const { allocUnsafe, from } = Buffer
  const View = viewClass({ constructor: { allocUnsafe, from } })
  const bytes = Uint8Array.of(1, 2, 3, 4)
  const view = new View(bytes.buffer, 1, 2)
  t.strictSame(view, Buffer.of(2, 3))
  t.equal(view.buffer, bytes.buffer)
})
