import { AppendStream, type CreateFile, type OpenCallback } from '../append-stream.js'
import { checkTarget, type Path } from '../arguments.js'
import { emitNonFatal } from '../error-events.js'
import { type Callback, guard } from '../job.js'
import { Archive } from './archive.js'
import { checkNameLength } from './names.js'
import { type RotatingStreamOptions, splitOptions } from './options.js'
import { RotatingFile } from './rotating-file.js'

/**
 * Joins a `RotatingFile`, which finishes files, to an `Archive`, which then compresses and deletes
 * them.
 */
export class RotatingStream extends AppendStream {
  readonly #archive: Archive

  constructor(path: Path, options?: RotatingStreamOptions | OpenCallback, callback?: OpenCallback) {
    const [given, onOpen] = typeof options === 'function' ? [{}, options] : [options, callback]
    const [rotation, rest] = splitOptions(given ?? {})
    checkPath(rest.fd ?? path)
    const emitRotate = (finished: string): unknown => this.emit('rotate', finished)
    const report = (error: Error): unknown =>
      emitNonFatal(this, error) || process.emitWarning(error)
    const archive = new Archive(rotation, {
      onFinished: (finished) => guard(emitRotate, finished),
      onError: (error) => guard(report, error),
    })
    const createFile: CreateFile = (settings, enqueue) =>
      new RotatingFile(settings, enqueue, rotation, archive)
    super(path, rest, onOpen, createFile)
    this.#archive = archive
  }

  override async reopen(path?: Path): Promise<void> {
    if (path !== undefined) checkPath(path)
    return super.reopen(path)
  }

  override _final(callback: Callback): void {
    super._final((error) => void this.#archive.idle().then(() => callback(error)))
  }

  override _destroy(error: Error | null, callback: Callback): void {
    // A signal that has already aborted destroys the stream inside the base class's constructor.
    const stopped = #archive in this ? this.#archive.stop() : Promise.resolve()
    super._destroy(error, () => void stopped.then(() => callback(error)))
  }
}

function checkPath(path: unknown): void {
  if (typeof path === 'number') throw new TypeError('A descriptor cannot be rotated; give a path')
  checkNameLength(checkTarget(path).path)
}
