// A process that makes a log of COUNT records: `fill.js millrace|peer PATH COUNT`.
import { Log } from '@millrace/log'
import OffsetLog from 'async-append-only-log'
import { pick, records } from '../data.js'

const [kind, path, count] = process.argv.slice(2) as [string, string, string]
const items = records(100)

function* batches(): Generator<Buffer[]> {
  for (let at = 0; at < Number(count); at += 10_000) {
    yield Array.from({ length: Math.min(10_000, Number(count) - at) }, (_, i) =>
      pick(items, at + i),
    )
  }
}

if (kind === 'millrace') {
  const log = await Log.open(path, { durability: 'os' })
  for (const batch of batches()) await log.appendBatch(batch)
  await log.close()
} else {
  const log = OffsetLog(path)
  for (const batch of batches()) await new Promise((resolve) => log.append(batch, resolve))
  await new Promise<void>((resolve) => log.close(resolve))
}
