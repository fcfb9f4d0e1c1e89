// In Jest, what Node.js makes is no instance of the test's globals, and `import()` is not available.
const assert = require('node:assert/strict')
const { spawn } = require('node:child_process')
const { once } = require('node:events')
const fs = require('node:fs')
const net = require('node:net')
const { pathToFileURL } = require('node:url')
const { rescue } = require('@millrace/flow')
const { Log } = require('@millrace/log')
const replicatedLog = require('@millrace/replicated-log')

function errorFromNode() {
  try {
    fs.readFileSync('missing')
  } catch (error) {
    return error
  }
}

exports['rescue knows an error from Node.js as an Error'] = async () => {
  assert.equal(rescue(errorFromNode(), [Error, { code: 'ENOENT' }]).code, 'ENOENT')
}

exports['a log takes a URL, a signal and bytes from Node.js'] = async () => {
  const log = await Log.open(pathToFileURL('by-url'))
  await log.append(new TextEncoder().encode('bytes'))
  const values = []
  for await (const { value } of log.read({ signal: new AbortController().signal }))
    values.push(`${value}`)
  await log.close()
  assert.deepEqual(values, ['bytes'])
}

exports['the redis channel loads its client'] = async () => {
  const probe = net.createServer()
  await once(probe.listen(0, '127.0.0.1'), 'listening')
  const { port } = probe.address()
  await once(probe.close(), 'close')
  const server = spawn('redis-server', ['--bind', '127.0.0.1', '--port', port, '--save', ''])
  try {
    await once(server, 'spawn')
    const channel = {
      name: 'redis',
      channelName: 'jest',
      connectionString: `redis://127.0.0.1:${port}`,
    }
    const member = replicatedLog({ id: 'a', clusterSize: 1, channel })
    assert.equal(await member.append('text'), member.getCommitIndex())
    await member.close()
  } finally {
    server.kill()
  }
}
