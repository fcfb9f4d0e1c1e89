// One of the processes of the benchmark `rotate-shared`. Its arguments are a path and a count of lines.
import { once } from 'node:events'
import { setImmediate as nextTurn } from 'node:timers/promises'
import { RotatingStream } from '@millrace/append-stream/rotating'

const [path, count] = process.argv.slice(2) as [string, string]
const line = `${'x'.repeat(99)}\n`
const stream = new RotatingStream(path, { maxBytes: '4m', flushOnExit: true })
process.send?.('ready')
await once(process, 'message')
for (let i = 0; i < Number(count); i++) {
  stream.write(line)
  if (i % 10 === 9) await nextTurn()
}
await stream.close()
process.disconnect()
