import { AppendStream } from '../append-stream.js'
import { ErrorEvents } from '../error-events.js'
import type { CodedError } from '../errors.js'
import { CREATE_FILE, type CreateFile } from '../file.js'
import { type AppendStreamOptions, checkTarget, type Path } from '../options.js'
import { nextTick } from '../scheduling.js'
import type { Callback } from '../waiters.js'
import { Archive } from './archive.js'
import { checkNameLength } from './names.js'
import { type RotatingStreamOptions, splitOptions } from './options.js'
import { RotatingFile } from './rotating-file.js'

export type OpenCallback = (error: CodedError | null, stream: AppendStream) => void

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
    const archive = new Archive(rotation, {
      onFinished: (finished) => guard(() => this.emit('rotate', finished)),
      onError: (error) =>
        guard(() => new ErrorEvents(this).emitNonFatal(error) || process.emitWarning(error)),
    })
    const createFile: CreateFile = (settings, enqueue) =>
      new RotatingFile(settings, enqueue, rotation, archive)
    super(path, { ...rest, [CREATE_FILE]: createFile } as AppendStreamOptions, onOpen)
    this.#archive = archive
  }

  override async reopen(path?: Path): Promise<void> {
    if (path !== undefined) checkPath(path)
    return super.reopen(path)
  }

  override _final(callback: Callback): void {
    super._final(() => void this.#archive.idle().then(() => callback(null)))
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

/** What a listener throws is still an uncaught exception, but it does not stop the archive's work. */
function guard(emit: () => unknown): void {
  try {
    emit()
  } catch (thrown) {
    nextTick(() => {
      throw thrown
    })
  }
}
