// The entry points of a public package, as its manifest's `exports` names them.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'

/**
 * Each entry has its `subpath`, and the `stem` of its file under `src` and `dist`. `mainExport`
 * names the class or function that `require()` gives, if it gives one in place of a namespace.
 */
export function entriesOf({ directory, manifest: { exports } }) {
  const targets = typeof exports === 'string' ? { '.': exports } : exports
  return Object.entries(targets)
    .filter(([subpath]) => subpath !== './package.json')
    .map(([subpath, target]) => {
      const stem = (target.import ?? target).replace(/^\.\/dist\/|\.js$/g, '')
      const source = readFileSync(join(directory, 'src', `${stem}.ts`), 'utf8')
      return { subpath, stem, mainExport: source.match(/(\w+) as 'module\.exports'/)?.[1] }
    })
}
