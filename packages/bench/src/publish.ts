import { readFileSync, writeFileSync } from 'node:fs'
import { cpus, totalmem, type } from 'node:os'
import { join } from 'node:path'
import { chart } from './chart.js'
import type { Comparison } from './compare.js'
import { countTable, summaryTable } from './table.js'

export function machine(): string {
  const memory = Math.round(totalmem() / 2 ** 30)
  return `${cpus().length} cores of ${cpus()[0]?.model}, ${memory} GiB, ${type()}, Node.js ${process.versions.node}`
}

/** Rewrites one group's figures in `benchmarks.md`, and draws its chart. */
export function publish(docs: string, group: string, results: Comparison[], rounds: number): void {
  const picture = `benchmarks-${group}.svg`
  replaceSection(docs, group, [
    `Medians of ${rounds} rounds on ${machine()}.\n`,
    `![Ratios and their ranges](${picture})\n`,
    summaryTable(results),
  ])
  writeFileSync(join(docs, picture), chart(results))
}

/** Rewrites one group's counts of instructions in `benchmarks.md`. */
export function publishCounts(docs: string, group: string, results: Comparison[]): void {
  replaceSection(docs, `${group} counts`, [countTable(results)])
}

function replaceSection(docs: string, marker: string, paragraphs: string[]): void {
  const page = join(docs, 'benchmarks.md')
  const [start, end] = [`<!-- ${marker} -->\n`, `<!-- /${marker} -->`]
  const text = readFileSync(page, 'utf8')
  if (!text.includes(start) || !text.includes(end)) {
    throw new Error(`${page} needs the lines ${start.trim()} and ${end}`)
  }
  const [before, after] = [text.slice(0, text.indexOf(start)), text.slice(text.indexOf(end))]
  writeFileSync(page, before + start + paragraphs.join('\n') + after)
}
