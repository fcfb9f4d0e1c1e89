import { readFileSync, writeFileSync } from 'node:fs'
import { cpus, totalmem, type } from 'node:os'
import { join } from 'node:path'
import { chart } from './chart.js'
import type { Comparison } from './compare.js'
import { summaryTable } from './table.js'

export function machine(): string {
  const memory = Math.round(totalmem() / 2 ** 30)
  return `${cpus().length} cores of ${cpus()[0]?.model}, ${memory} GiB, ${type()}, Node.js ${process.versions.node}`
}

/** Rewrites one group's figures in `benchmarks.md`, between its two markers, and draws its chart. */
export function publish(docs: string, group: string, results: Comparison[], rounds: number): void {
  const page = join(docs, 'benchmarks.md')
  const [start, end] = [`<!-- ${group} -->\n`, `<!-- /${group} -->`]
  const text = readFileSync(page, 'utf8')
  if (!text.includes(start) || !text.includes(end)) {
    throw new Error(`${page} needs the lines ${start.trim()} and ${end}`)
  }
  const picture = `benchmarks-${group}.svg`
  const section = [
    `Medians of ${rounds} rounds on ${machine()}.\n`,
    `![Ratios to the best peer in each benchmark](${picture})\n`,
    summaryTable(results),
  ].join('\n')
  writeFileSync(join(docs, picture), chart(results))
  writeFileSync(
    page,
    text.slice(0, text.indexOf(start)) + start + section + text.slice(text.indexOf(end)),
  )
}
