import { fileURLToPath } from 'node:url'
import { needs, runNode } from '@millrace/test-harness'
import t from 'tap'

const MAIN = fileURLToPath(new URL('../dist/main.js', import.meta.url))
/** Under callgrind, Node.js takes many seconds to start. */
const TIMEOUT = 280_000

t.setTimeout(TIMEOUT)

t.test(
  'the command counts instructions, of a server and of a job',
  { ...needs('valgrind'), timeout: TIMEOUT },
  async (t) => {
    for (const name of ['serve-frames-1', 'lines-until']) {
      const { code, stdout } = await runNode(t, [MAIN, name, '--count', '--scale=0.001'], {
        env: { NODE_V8_COVERAGE: '' },
      })
      t.same([code, stdout.match(/ [1-9][\d,]+ instructions/g)?.length], [0, 2], name)
    }
  },
)
