import { once } from 'node:events'
import fs, { readFileSync, writeFileSync } from 'node:fs'
import { AppendStream } from '@millrace/append-stream'
import {
  closed,
  http1Exchange,
  library,
  nextTurn,
  recordWarnings,
  tempPath,
} from '@millrace/test-harness'
import t from 'tap'

const text = (stream) => readFileSync(stream.path, 'utf8')

t.test('pino: flush() calls back once the lines are in the file; fatal() flushes', async (t) => {
  const stream = new AppendStream(tempPath(t))
  const logger = library('pino')(stream)
  logger.info('hello')
  t.equal(await new Promise((resolve) => logger.flush(resolve)), null)
  t.equal(JSON.parse(text(stream)).msg, 'hello')
  logger.fatal('last words')
  t.match(text(stream), 'last words')
  await stream.close()
})

t.test(
  'pino: on a full disk, flush() calls back with the error, and nothing is unhandled',
  async (t) => {
    const heard = []
    const stream = new AppendStream('/dev/full').on('error', (error) => heard.push(error.code))
    const [logger, gone] = [library('pino')(stream), closed(stream)]
    logger.info('hello')
    logger.flush()
    stream.flush()
    t.match(await new Promise((resolve) => logger.flush(resolve)), { code: 'ENOSPC' })
    await gone
    t.same(heard, ['ENOSPC'])
  },
)

t.test('winston', async (t) => {
  const { createLogger, transports } = library('winston')
  const stream = new AppendStream(tempPath(t))
  const logger = createLogger({ transports: [new transports.Stream({ stream })] })
  await once(logger.info('hello').end(), 'finish')
  await stream.close()
  t.equal(JSON.parse(text(stream)).message, 'hello')
})

t.test('morgan', async (t) => {
  const stream = new AppendStream(tempPath(t))
  const { request, response } = await http1Exchange(t)
  library('morgan')(':url :status', { stream })(request, response, () => response.end())
  await once(response, 'finish')
  await nextTurn()
  await stream.close()
  t.equal(text(stream), '/ 200\n')
})

t.test('append: false empties the file', async (t) => {
  const path = tempPath(t)
  writeFileSync(path, 'old')
  const stream = new AppendStream(path, { append: false })
  await stream.end('new').close()
  t.equal(text(stream), 'new')
})

t.test('an unknown option gets one warning, which names ours', async (t) => {
  const warnings = recordWarnings(t)
  for (let i = 0; i < 3; i++) {
    await new AppendStream(tempPath(t), { maxLength: 10, minLength: undefined }).close()
  }
  t.equal(warnings.length, 1)
  t.match(warnings[0], {
    code: 'APPEND_STREAM_UNKNOWN_OPTION',
    message: /ignores the option maxLength. The nearest is maxBufferedBytes/,
  })
})

t.test('a stand-in file system that throws, and does not call back, fails the write', async (t) => {
  const write = () => {
    throw new TypeError('refused')
  }
  const stream = new AppendStream(tempPath(t), { fs: { ...fs, write } })
  await t.rejects(stream.append('a'), TypeError)
})

t.test('half a surrogate pair encodes alone, whatever is written next to it', async (t) => {
  const stream = new AppendStream(tempPath(t))
  stream.write('\ud83d')
  await stream.end('\ude42').close()
  t.equal(text(stream), '\ufffd\ufffd')
})
