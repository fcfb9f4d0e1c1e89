// Runs the newest Node.js with the given arguments. Any `node` that it starts is that version too.
//   node scripts/with-newest-node.js scripts/test.js writable
import { delimiter, dirname } from 'node:path'
import { newestNode } from './matrix/newest-node.js'
import { run } from './workspace.js'

const program = await newestNode()
const env = { ...process.env, PATH: dirname(program) + delimiter + process.env.PATH }
run(program, ['--version'])
run(program, process.argv.slice(2), { env })
