// Every export, public member and option has a doc comment, for the editor to show.
import t from 'tap'
import { publicPackages } from '../../../scripts/workspace.js'
import { compile, inProject, pathOf } from './fixtures/compiler.js'
import { undocumented } from './fixtures/doc-comments.js'

const entriesOf = ({ directory, manifest }) =>
  Object.values(manifest.exports)
    .filter((conditions) => conditions.import)
    .map((conditions) => pathOf(directory, conditions.import.replace(/\.js$/, '.d.ts')))

const SAMPLE = `
import { Writable } from 'node:stream'
interface Options {
  /** Described. */
  described?: number
  bare?: number
}
export {}
export declare function bareFunction(): void
/** Described. */
export declare class Sample extends Writable {
  constructor()
  /** Described. */
  open(options: Options): Promise<{ result: number }>
  bareMethod(): void
  private hidden
  uncork(): void
}
`
const sample = inProject('sample.d.ts')
const program = compile(new Map([[sample, SAMPLE]]), publicPackages.flatMap(entriesOf))
const isOurs = (path) => !path.includes('/node_modules/')

t.test('a missing comment is found, unless the member is private or inherited', async (t) => {
  t.same(
    undocumented(program, [sample], isOurs).map((line) => line.slice(sample.length + 2)),
    ['Options.bare', 'Sample.bareMethod', 'Sample.constructor', 'Sample.result', 'bareFunction'],
  )
})

for (const entry of publicPackages) {
  t.test(entry.folder, async (t) => {
    t.not(entriesOf(entry).length, 0)
    t.same(undocumented(program, entriesOf(entry), isOurs), [])
  })
}
