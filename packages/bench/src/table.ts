import type { Benchmark } from './benchmark.js'
import type { Comparison, Row } from './compare.js'

const figure = (value: number): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: 3 })

export const times = (ratio: number): string => `${ratio.toFixed(ratio < 10 ? 2 : 1)}x`

const UNITS = { rate: '/s', bytes: ' B each', ms: ' ms', cpu: ' µs', instructions: ' instructions' }

const megabytes = ({ peakBytes }: Row): string => (peakBytes / 1e6).toFixed(0)

const figureIn = ({ unit = 'rate' }: Benchmark, { value }: Row): string =>
  (unit === 'instructions' ? Math.round(value).toLocaleString('en-US') : figure(value)) +
  UNITS[unit]

function verdict({ ratio, target }: Row): string {
  if (target === undefined) return ''
  return `${target}x, ${ratio >= target ? 'met' : 'short'}`
}

/** All that was measured in one benchmark, for the terminal. */
export function detailedTable({ benchmark, rows }: Comparison): string {
  const heading = ['', 'Figure', 'Peak MB', 'Ratio', 'Range', 'Target']
  const body = rows.map((row, i) => [
    row.side,
    figureIn(benchmark, row),
    megabytes(row),
    i === 0 ? '' : times(row.ratio),
    i === 0 ? '' : row.range.map(times).join(' to '),
    verdict(row),
  ])
  const lines = [heading, ...body]
  const widths = heading.map((_, i) =>
    Math.max(...lines.map((cells) => (cells[i] as string).length)),
  )
  const pad = (cells: string[]): string =>
    cells
      .map((cell, i) => cell.padEnd(widths[i] as number))
      .join('  ')
      .trimEnd()
  return [`${benchmark.name}: ${benchmark.title}`, ...lines.map(pad), ''].join('\n')
}

/** A group's benchmarks in one Markdown table, with a row for each side that the first is compared with. */
export function summaryTable(comparisons: Comparison[]): string {
  const heading = ['Work, and our figure', 'Against', 'Ratio (range)', 'Peak MB, ours/theirs']
  const body = comparisons.flatMap(({ benchmark, rows }) => {
    const [ours, ...others] = rows as [Row, ...Row[]]
    const work = `${benchmark.title} (\`${benchmark.name}\`): ${figureIn(benchmark, ours)}`
    return others.map((row, i) => [
      i === 0 ? work : '',
      row.side,
      `**${times(row.ratio)}** (${row.range.map(times).join('–')})`,
      `${megabytes(ours)}/${megabytes(row)}`,
    ])
  })
  return markdown(heading, body)
}

/** The same for counts, which have no range. */
export function countTable(comparisons: Comparison[]): string {
  const body = comparisons.flatMap(({ benchmark, rows: [ours, ...others] }) =>
    others.map((row) => [
      `\`${benchmark.name}\``,
      Math.round((ours as Row).value).toLocaleString('en-US'),
      `${row.side}: ${Math.round(row.value).toLocaleString('en-US')}`,
      `**${times(row.ratio)}**`,
    ]),
  )
  return markdown(['Benchmark', 'Our instructions', 'Against', 'Ratio'], body)
}

function markdown(heading: string[], body: string[][]): string {
  const rule = heading.map(() => '---')
  return [heading, rule, ...body].map((cells) => `| ${cells.join(' | ')} |\n`).join('')
}
