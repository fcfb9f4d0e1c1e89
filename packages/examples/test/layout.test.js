// Imports run one way, and workarounds live in compat/.
import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join, sep } from 'node:path'
import t from 'tap'
import { publicPackages, STREAM_PACKAGES } from '../../../scripts/workspace.js'

function sourcesOf({ directory }) {
  const paths = readdirSync(join(directory, 'src'), { recursive: true }).filter((path) =>
    path.endsWith('.ts'),
  )
  return new Map(paths.map((path) => [path, readFileSync(join(directory, 'src', path), 'utf8')]))
}

/** Gives one circle of imports, those of types included, or `undefined`. */
function findCircle(sources) {
  const cleared = new Set()
  function visit(path, chain) {
    if (chain.includes(path)) return [...chain.slice(chain.indexOf(path)), path]
    if (cleared.has(path)) return undefined
    for (const [, target] of sources.get(path).matchAll(/from '(\.[^']+)\.js'/g)) {
      const circle = visit(join(dirname(path), `${target}.ts`), [...chain, path])
      if (circle) return circle
    }
    cleared.add(path)
    return undefined
  }
  return [...sources.keys()].map((path) => visit(path, [])).find(Boolean)
}

/** A subclass of a stream may define and call these. */
const HOOKS = /\b(this|super)\._(read|write|writev|final|destroy|transform|flush|construct)\b/g
const WORKAROUNDS = [
  /\._[a-z]\w*|['"]_[a-z]\w*['"]|\b_(handle|readableState|writableState)\b/i,
  /\b(stream|socket|message|source|target)\.(on|emit|write|push|pipe|end|destroy) = /,
  /minipass|streamx|ssh2|undici|busboy|sonic-boom|winston|pino-roll|readable-stream|\bpolka/i,
]

t.test('a circle is found', async (t) => {
  const sources = new Map([
    ['a.ts', "from './x/b.js'"],
    [join('x', 'b.ts'), "from '../a.js'"],
  ])
  t.same(findCircle(sources), ['a.ts', join('x', 'b.ts'), 'a.ts'])
})

for (const entry of publicPackages.filter(({ folder }) => STREAM_PACKAGES.includes(folder))) {
  const sources = sourcesOf(entry)

  t.test(`${entry.folder}: imports run one way`, async (t) =>
    t.equal(findCircle(sources), undefined),
  )

  t.test(
    `${entry.folder}: only compat/ has private state, replaced methods or a library's name`,
    async (t) => {
      const found = [...sources]
        .filter(([path]) => !path.startsWith(`compat${sep}`))
        .flatMap(([path, text]) =>
          WORKAROUNDS.map((pattern) => [path, pattern.exec(text.replace(HOOKS, ''))?.[0]]),
        )
      t.same(
        found.filter(([, match]) => match),
        [],
      )
    },
  )
}
