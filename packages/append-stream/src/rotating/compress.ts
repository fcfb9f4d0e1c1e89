import fs from 'node:fs'
import { dirname } from 'node:path'
import { pipeline } from 'node:stream/promises'
import { promisify } from 'node:util'
import { createGzip } from 'node:zlib'
import { AppendStream } from '../append-stream.js'
import { syncFolder } from '../file.js'
import { type Outcome, runInBackground, type Task } from '../system-call.js'
import { partialPath } from './names.js'

const CHUNK_BYTES = 256 * 1024

/** Replaces `path` with `path.gz`. The original goes only once a whole copy would survive a power cut. */
export async function compress(files: typeof fs, path: string, signal: AbortSignal): Promise<void> {
  const { mode, atime, mtime } = await promisify(files.stat).call(files, path, {})
  const partial = partialPath(path)
  const output = new AppendStream(partial, { flags: 'wx', mode: 0o600, fs: files })
  try {
    const input = fs.createReadStream(path, { fs: files, highWaterMark: CHUNK_BYTES })
    await pipeline(input, createGzip({ chunkSize: CHUNK_BYTES }), output, { signal })
    // Some file systems have no modes or times to set, and the copy is as good without them.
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
  await run(files, syncFolder(dirname(path)))
  await promisify(files.unlink).call(files, path)
}

function ignore(): void {}

async function run(files: typeof fs, task: Task): Promise<void> {
  for (let { value: call } = task.next(); call; ) {
    const started = call
    const outcome = await new Promise<Outcome>((resolve) =>
      runInBackground(files, started, (...outcome) => resolve(outcome)),
    )
    call = task.next(outcome).value
  }
}
