// Runs Node.js 24 with the given arguments. Any `node` that it starts is that version too.
//   node scripts/with-node24.js scripts/test.js writable
import { delimiter, dirname } from 'node:path'
import { node24 } from './matrix/node24.js'
import { run } from './workspace.js'

const program = await node24()
const env = { ...process.env, PATH: dirname(program) + delimiter + process.env.PATH }
run(program, process.argv.slice(2), { env })
