import { createHash } from 'node:crypto'
import { writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { runNode, tempPath } from '@millrace/test-harness'
import { get, MAIN } from './servers.js'

export const FIXTURE = fileURLToPath(new URL('fixtures/export-v1.jsonl', import.meta.url))

export const run = (t, args, options) => runNode(t, [MAIN, ...args], options)

export const inFolder = (directory) => ({ channel: { name: 'file', directory } })

/** An export as the documentation specifies it, written without the product's encoder. */
export function exportText(index, nodes) {
  const text = [{ format: 'millrace-keys-export', version: 1, index }, ...nodes]
    .map((line) => `${JSON.stringify(line)}\n`)
    .join('')
  return `${text}{"sha256":"${createHash('sha256').update(text).digest('hex')}"}\n`
}

/** The path of an export that has `count` keys, each with `value`. */
export function exportFile(t, count, value) {
  const path = tempPath(t)
  const node = (_, i) => ({ key: `/k${i}`, value, modifiedIndex: i + 4, createdIndex: i + 4 })
  writeFileSync(path, exportText(count + 3, Array.from({ length: count }, node)))
  return path
}

/** A recursive listing and its index, without `ttl`, and with expirations to the millisecond. */
export async function stateOf(server, key = '/') {
  const { headers, body } = await get(server, `${key}?recursive=true&sorted=true`)
  const steady = (name, value) =>
    name === 'ttl' ? undefined : name === 'expiration' ? Date.parse(value) : value
  return { index: headers['x-etcd-index'], node: JSON.parse(JSON.stringify(body.node, steady)) }
}
