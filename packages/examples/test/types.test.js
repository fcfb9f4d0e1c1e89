// The recipes and first examples compile for a strict TypeScript user, with nothing left `any`.
// The install matrix compiles `exact.ts` and `released.ts` too, with older compilers.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import ts from 'typescript'
import { ANNOTATIONS, EXPRESS, TYPE_IMPORTS } from './fixtures/annotations.js'
import { compile, errorsIn, inProject, untypedIn } from './fixtures/compiler.js'
import { examplesIn, root } from './fixtures/pages.js'

const FRONT_DOOR = ['writable', 'readable', 'net', 'blob-log', 'append-stream']
const CODES = [...FRONT_DOOR, 'log']
const read = (path) => readFileSync(join(root, path), 'utf8')

const unused = new Set(ANNOTATIONS)
function annotate(code) {
  return ANNOTATIONS.reduce((text, pair) => {
    const [piece, typed] = pair
    const next = text.replaceAll(piece instanceof RegExp ? new RegExp(piece, 'g') : piece, typed)
    if (next !== text) unused.delete(pair)
    return next
  }, code)
}

const examples = [
  ...examplesIn('docs/recipes.md'),
  ...examplesIn('README.md'),
  ...FRONT_DOOR.map((folder) => examplesIn(`packages/${folder}/README.md`)[0]),
].map(({ place, code }, n) => ({
  place,
  path: inProject(`example-${n}.mts`),
  text: TYPE_IMPORTS + annotate(code),
}))

const ASSERTIONS = ['exact.ts', 'released.ts']
const program = compile(
  new Map([
    ...examples.map(({ path, text }) => [path, text]),
    ...ASSERTIONS.map((name) => [inProject(name), read(`scripts/matrix/programs/${name}`)]),
    ...CODES.map((folder) => [
      inProject(`codes-${folder}.ts`),
      `type Code = import('@millrace/${folder}').CodedError['code']`,
    ]),
    [inProject('express.d.ts'), EXPRESS],
    [inProject('faulty.ts'), "export const n: number = ''\nexport const loose = JSON.parse('')"],
  ]),
)

t.test('a wrong type and an `any` are found', async (t) => {
  t.match(errorsIn(program, inProject('faulty.ts')), [/not assignable to type 'number'/])
  t.same(untypedIn(program, inProject('faulty.ts')), ["loose = JSON.parse('')", "JSON.parse('')"])
})

for (const { place, path } of examples) {
  t.test(place, async (t) => {
    t.same(errorsIn(program, path), [], 'it compiles; if not, see fixtures/annotations.js')
    t.same(untypedIn(program, path), [], 'nothing is `any`')
  })
}

t.test('every annotation belongs to an example', async (t) => t.same([...unused], []))

for (const name of ASSERTIONS) {
  t.test(name, async (t) => t.same(errorsIn(program, inProject(name)), []))
}

for (const folder of CODES) {
  t.test(`${folder} offers exactly the codes that it makes`, async (t) => {
    const prefix = `${folder.toUpperCase().replace('-', '_')}_`
    const [alias] = program.getSourceFile(inProject(`codes-${folder}.ts`)).statements
    const offered = program
      .getTypeChecker()
      .getTypeFromTypeNode(alias.type)
      .types.map(({ value }) => value)
      .filter((code) => code?.startsWith(prefix))
    // The built files have no types, so a code that only the union names is not found in them.
    const made = ts.sys
      .readDirectory(join(root, 'packages', folder, 'dist'), ['.js'])
      .filter((path) => path.endsWith('/errors.js'))
      .flatMap(
        (path) => readFileSync(path, 'utf8').match(new RegExp(`\\b${prefix}[A-Z_]+`, 'g')) ?? [],
      )
    t.same(offered.sort(), [...new Set(made)].sort())
  })
}
