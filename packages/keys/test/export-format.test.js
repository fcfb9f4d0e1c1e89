import { readFileSync } from 'node:fs'
import t from 'tap'
import { decodeExport, encodeExport } from '../dist/transfer/export-format.js'
import { exportText, FIXTURE } from './transfers.js'

const bytes = readFileSync(FIXTURE)
const decode = (input) => decodeExport(Buffer.from(input), 'backup')

function refusalOf(input) {
  try {
    decode(input)
    return 'accepted'
  } catch ({ code, message }) {
    return code === 'KEYS_BAD_EXPORT' ? message : `unnamed: ${message}`
  }
}

t.test('version 1 is read, and written again byte for byte', async (t) => {
  const store = decode(bytes)
  t.equal(store.index, 41)
  t.match(store.get('/_hidden'), { value: 'één\n😀', createdIndex: 7, modifiedIndex: 40 })
  t.equal(store.get('/empty').expiration, Date.UTC(2100, 0))
  t.same(encodeExport(store), bytes)
})

t.test('what shells and editors do to a text file changes nothing', async (t) => {
  const windows = `\ufeff${bytes}\n`.replaceAll('\n', '\r\n')
  const utf16 = () => Buffer.from(windows, 'utf16le')
  const respelled = `${bytes}`.replace('\\u00e9', 'é').replace('00:00:00.000Z', '01:00:00+01:00')
  for (const input of [respelled, windows, utf16(), utf16().swap16(), `${bytes}`.trim()]) {
    t.same(encodeExport(decode(input)), bytes)
  }
})

t.test('a cut at any byte, or a flipped bit in any byte, is refused', async (t) => {
  const offsets = Array.from({ length: bytes.length - 2 }, (_, i) => i + 1)
  const flipped = (at) => bytes.map((byte, i) => (i === at ? byte ^ 4 : byte))
  t.same(
    offsets.filter((at) => !/^backup is cut short/.test(refusalOf(bytes.subarray(0, at)))),
    [],
  )
  t.same(
    offsets.filter((at) => !/^backup is/.test(refusalOf(flipped(at)))),
    [],
  )
})

t.test('each refusal names its cause', async (t) => {
  const key = { key: '/a', value: '' }
  for (const [input, cause] of [
    ['', /is empty/],
    ['{"action":"get"}', /not an export/],
    [`${bytes}`.replace('"version":1', '"version":2'), /version 2/],
    [`${bytes}${bytes}`, /more follows/],
    [`${bytes}`.replace('first', 'First'), /checksum is wrong/],
    [exportText(-1, []), /line 1: the store's index/],
    [exportText(9, [key, key]), /line 3: .* occurs twice/],
    [exportText(9, [key, { ...key, key: '/a/b' }]), /has no directory/],
    [exportText(9, [{ ...key, key: 'a' }]), /not a path/],
    [exportText(9, [{ ...key, key: '/a'.repeat(513) }]), /512 names deep/],
    [exportText(9, [{ ...key, dir: true }]), /text value or be a directory/],
    [exportText(9, [{ ...key, expiration: 'soon' }]), /not a time/],
  ]) {
    t.match(refusalOf(input), cause)
  }
})
