import fs from 'node:fs'
import { dirname } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { promisify } from 'node:util'
import { createGzip } from 'node:zlib'
import { AppendStream } from '../append-stream.js'
import { syncFolder } from '../file.js'
import { call } from '../system-call.js'
import { partialPath } from './names.js'
import { runTask } from './run-task.js'

const CHUNK_BYTES = 256 * 1024

/** Replaces `path` with `path.gz`. The original goes only once a whole copy would survive a power cut. */
export async function compress(files: typeof fs, path: string, signal: AbortSignal): Promise<void> {
  const { mode, uid, gid, atime, mtime } = await promisify(files.stat).call(files, path, {})
  signal.throwIfAborted()
  const partial = partialPath(path)
  const output = new AppendStream(partial, { flags: 'wx', mode: 0o600, fs: files })
  try {
    const input = fs.createReadStream(path, { fs: files, highWaterMark: CHUNK_BYTES })
    await pipeline(input, createGzip({ chunkSize: CHUNK_BYTES }), output, { signal })
    // Some file systems have no owners, modes or times to set, and the copy is as good without them.
    await runTask(files, call('chown', [partial, uid, gid])).catch(ignore)
    await promisify(files.chmod)
      .call(files, partial, Number(mode) & 0o777)
      .catch(ignore)
    await promisify(files.utimes).call(files, partial, atime, mtime).catch(ignore)
    await promisify(files.rename).call(files, partial, `${path}.gz`)
  } catch (error) {
    await output.close().catch(ignore)
    // If this fails too, the next pass over the folder removes the file.
    await promisify(files.unlink).call(files, partial).catch(ignore)
    throw error
  }
  const failure = await runTask(files, syncFolder(dirname(path)))
  if (failure) throw failure
  await promisify(files.unlink).call(files, path)
}

function ignore(): void {}
