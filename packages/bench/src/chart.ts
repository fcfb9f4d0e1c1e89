import type { Comparison, Row } from './compare.js'
import { times } from './table.js'

const [WIDTH, LEFT, RIGHT, ROW, TOP] = [900, 470, 60, 38, 50]

const escaped = (text: string): string => text.replace(/[<>&]/g, (c) => `&#${c.charCodeAt(0)};`)

/** The side that did best, of those that a user could pick in place of ours. */
function bestPeer({ rows }: Comparison): Row | undefined {
  if (!rows[0]?.side.startsWith('@millrace/')) return undefined
  const peers = rows.slice(1).filter(({ side }) => !/^(Millrace|ceiling|bare)/.test(side))
  return peers.toSorted((a, b) => a.ratio - b.ratio)[0]
}

/** An SVG with a bar for each benchmark: the ratio to its best peer, on a logarithmic scale. */
export function chart(comparisons: Comparison[]): string {
  const bars = comparisons.flatMap((comparison) => {
    const peer = bestPeer(comparison)
    return peer ? [{ ...peer, title: comparison.benchmark.title }] : []
  })
  const powers = bars.map((bar) => Math.log2(bar.ratio))
  const [low, high] = [Math.floor(Math.min(-1, ...powers)), Math.ceil(Math.max(1, ...powers))]
  const x = (ratio: number): number =>
    Math.round(LEFT + ((Math.log2(ratio) - low) / (high - low)) * (WIDTH - LEFT - RIGHT))
  const height = TOP + ROW * bars.length + 30
  const text = (left: number, top: number, words: string, style = ''): string =>
    `<text x="${left}" y="${top}" ${style}>${escaped(words)}</text>`

  const parts = [text(12, 24, 'How many times better than the best peer', 'font-weight="bold"')]
  for (let power = low; power <= high; power++) {
    const at = x(2 ** power)
    const stroke = power === 0 ? '#555' : '#e2e2e2'
    parts.push(`<path d="M${at} ${TOP - 8}V${height - 30}" stroke="${stroke}"/>`)
    parts.push(text(at, height - 12, `${2 ** power}x`, 'text-anchor="middle" fill="#666"'))
  }
  for (const [i, { title, side, ratio }] of bars.entries()) {
    const y = TOP + ROW * i
    const [from, to] = [x(Math.min(1, ratio)), x(Math.max(1, ratio))]
    const fill = ratio >= 1 ? '#2a78b5' : '#d9822b'
    parts.push(
      text(12, y + 10, title),
      text(12, y + 25, `against ${side}`, 'fill="#666" font-size="11"'),
      `<rect x="${from}" y="${y + 2}" width="${to - from}" height="20" fill="${fill}"/>`,
      text(to + 6, y + 17, times(ratio)),
    )
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="#fff"/>
${parts.join('\n')}
</svg>
`
}
