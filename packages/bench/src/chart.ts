import type { Comparison, Row } from './compare.js'
import { times } from './table.js'

const [WIDTH, LEFT, RIGHT, TOP, LINE, GAP] = [900, 380, 70, 66, 19, 9]

const KINDS = {
  ahead: { colour: '#2a78b5', meaning: 'ahead in every round' },
  level: { colour: '#333333', meaning: 'the range spans 1x' },
  behind: { colour: '#d9730d', meaning: 'behind in every round' },
  ceiling: { colour: '#999999', meaning: 'against a ceiling, not a peer' },
}
type Kind = keyof typeof KINDS

const isCeiling = ({ side }: Row): boolean => side.startsWith('ceiling: ')

function kindOf(row: Row): Kind {
  if (isCeiling(row)) return 'ceiling'
  if (row.range[0] > 1) return 'ahead'
  return row.range[1] < 1 ? 'behind' : 'level'
}

/** The peer that did best, and then the ceiling that did best. Our own variants are neither. */
function rowsToDraw({ rows: [ours, ...others] }: Comparison): Row[] {
  if (!ours?.side.startsWith('@millrace/')) return []
  const bestFirst = others
    .filter(({ side }) => !side.startsWith('Millrace'))
    .toSorted((a, b) => a.ratio - b.ratio)
  return [bestFirst.find((row) => !isCeiling(row)), bestFirst.find(isCeiling)].flatMap(
    (row) => row ?? [],
  )
}

const escaped = (words: string): string => words.replace(/[<>&]/g, (c) => `&#${c.charCodeAt(0)};`)

const text = (x: number, y: number, words: string, style = ''): string =>
  `<text x="${x}" y="${y}" ${style}>${escaped(words)}</text>`

/** A line over the range, with a dot at the median. A ceiling's line is dashed, and its dot is hollow. */
function mark(kind: Kind, from: number, at: number, to: number, y: number): string {
  const { colour } = KINDS[kind]
  const [dashes, fill] = kind === 'ceiling' ? ['3 2', '#fff'] : ['none', colour]
  return `<g stroke="${colour}" stroke-width="2"><path d="M${from} ${y}H${to}" stroke-dasharray="${dashes}"/><circle cx="${at}" cy="${y}" r="4" fill="${fill}"/></g>`
}

function legend(): string[] {
  return Object.entries(KINDS).flatMap(([kind, { meaning }], i) => {
    const x = 12 + 200 * i
    return [mark(kind as Kind, x, x + 14, x + 28, 42), text(x + 36, 46, meaning, 'font-size="12"')]
  })
}

/** An SVG of each benchmark's ratios, with their ranges, on a logarithmic scale. */
export function chart(comparisons: Comparison[]): string {
  const groups = comparisons
    .map((comparison) => ({ title: comparison.benchmark.title, rows: rowsToDraw(comparison) }))
    .filter(({ rows }) => rows.length > 0)
  const powers = groups.flatMap(({ rows }) => rows.flatMap(({ range }) => range.map(Math.log2)))
  const [low, high] = [Math.floor(Math.min(-1, ...powers)), Math.ceil(Math.max(1, ...powers))]
  const x = (ratio: number): number =>
    Math.round(LEFT + ((Math.log2(ratio) - low) / (high - low)) * (WIDTH - LEFT - RIGHT))

  const body: string[] = []
  let y = TOP
  for (const { title, rows } of groups) {
    y += LINE
    // The white outline keeps a long title clear of the grid.
    body.push(text(12, y, title, 'stroke="#fff" stroke-width="4" paint-order="stroke"'))
    for (const row of rows) {
      y += LINE
      const [from, to] = row.range.map(x) as [number, number]
      body.push(
        text(24, y, row.side, 'fill="#666" font-size="12"'),
        mark(kindOf(row), from, x(row.ratio), to, y - 4),
        text(to + 9, y, times(row.ratio), `fill="${KINDS[kindOf(row)].colour}"`),
      )
    }
    y += GAP
  }

  const grid: string[] = []
  for (let power = low; power <= high; power++) {
    const at = x(2 ** power)
    grid.push(
      `<path d="M${at} ${TOP}V${y}" stroke="${power === 0 ? '#555' : '#e2e2e2'}"/>`,
      text(at, y + 18, `${2 ** power}x`, 'text-anchor="middle" fill="#666"'),
    )
  }
  const heading = 'How many times better Millrace is than the best peer: the median and the range'
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${y + 30}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="#fff"/>
${[text(12, 22, heading, 'font-weight="bold"'), ...legend(), ...grid, ...body].join('\n')}
</svg>
`
}
