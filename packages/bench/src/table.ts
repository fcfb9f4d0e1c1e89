import type { Comparison, Row } from './compare.js'

const figure = (value: number): string =>
  value.toLocaleString('en-US', { maximumSignificantDigits: 3 })

export const times = (ratio: number): string => `${ratio.toFixed(ratio < 10 ? 2 : 1)}x`

const HEADINGS = { rate: 'Per second', bytes: 'Bytes each', ms: 'Milliseconds', cpu: 'CPU µs each' }

function verdict({ ratio, target }: Row): string {
  if (target === undefined) return ''
  return `${target}x, ${ratio >= target ? 'met' : '**short**'}`
}

/** Markdown, padded so that it reads in a terminal too. */
export function table({ benchmark, rows }: Comparison, { withTargets = false } = {}): string {
  const heading = ['', HEADINGS[benchmark.unit ?? 'rate'], 'Peak MB', 'Ratio', 'Range']
  if (withTargets) heading.push('Target')
  const body = rows.map((row, i) => [
    row.side,
    figure(row.value),
    (row.peakBytes / 1e6).toFixed(0),
    i === 0 ? '' : times(row.ratio),
    i === 0 ? '' : row.range.map(times).join(' to '),
    ...(withTargets ? [verdict(row)] : []),
  ])
  const widths = heading.map((_, i) =>
    Math.max(3, ...[heading, ...body].map((cells) => (cells[i] as string).length)),
  )
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, i) => cell.padEnd(widths[i] as number)).join(' | ')} |`
  const rule = widths.map((width) => '-'.repeat(width))
  const title = `**${benchmark.title}** (\`${benchmark.name}\`)`
  return [title, '', ...[heading, rule, ...body].map(line), ''].join('\n')
}
