// The most that a server on node:http can do: the same headers and body, with no store behind them.
import { createServer } from 'node:http'
import { HOST } from '@millrace/test-harness'

createServer(({ url = '' }, response) => {
  const key = url.slice('/v2/keys'.length)
  const value = key.slice(key.lastIndexOf('/') + 1).padStart(100, 'v')
  const node = { key, value, modifiedIndex: 1000, createdIndex: 1000 }
  const body = `${JSON.stringify({ action: 'get', node })}\n`
  response.writeHead(200, {
    'Content-Type': 'application/json',
    'X-Etcd-Cluster-Id': '0123456789abcdef',
    'X-Etcd-Index': '1000',
    'X-Raft-Index': '1000',
    'X-Raft-Term': '1',
    'Content-Length': body.length,
  })
  response.end(body)
}).listen(Number(process.argv[2]), HOST)
