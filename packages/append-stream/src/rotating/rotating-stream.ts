import { AppendStream, type CreateFile, type OpenCallback } from '../append-stream.js'
import { checkTarget, type Path } from '../arguments.js'
import { PATH_PLACEHOLDERS } from '../compat/option-names.js'
import { emitWarning } from '../error-events.js'
import { coded } from '../errors.js'
import { warnIgnored } from '../hints.js'
import { type Callback, guard, type Job } from '../job.js'
import { Archive } from './archive.js'
import { checkNameLength } from './names.js'
import { type RotatingStreamOptions, type Rotation, splitOptions } from './options.js'
import { RotatingFile } from './rotating-file.js'

let skipCompressionOf: (stream: RotatingStream) => void

/**
 * Makes closing abandon the running and queued compressions, which the next start does. `keep` is
 * still applied. It may be called before or during the close.
 */
export function skipCompression(stream: RotatingStream): void {
  skipCompressionOf(stream)
}

/**
 * Joins a `RotatingFile`, which finishes files, to an `Archive`, which then compresses and deletes
 * them.
 */
export class RotatingStream extends AppendStream {
  readonly #rotation: Rotation
  readonly #archive: Archive
  readonly #startRotation: () => Job
  #closeSkipsCompression = false

  static {
    skipCompressionOf = (stream) => {
      stream.#closeSkipsCompression = true
      if (stream.writableEnded) stream.#archive.stop()
    }
  }

  constructor(path: Path, options?: RotatingStreamOptions | OpenCallback, callback?: OpenCallback) {
    const [given, onOpen] = typeof options === 'function' ? [{}, options] : [options, callback]
    const [rotation, rest] = splitOptions(given ?? {})
    checkPath(rest.fd ?? path, rotation)
    const emitRotate = (finished: string): unknown => this.emit('rotate', finished)
    const warn = (error: Error): void => emitWarning(this, error)
    const archive = new Archive(rotation, {
      onFinished: (finished) => guard(emitRotate, finished),
      isListening: () => this?.listenerCount('rotate') !== 0,
      onError: warn,
    })
    let startRotation!: () => Job
    const createFile: CreateFile = (settings, enqueue) => {
      const file = new RotatingFile(settings, { rotation, archive, enqueue, warn })
      startRotation = () => enqueue(file.rotateNow(), { fatal: false })
      return file
    }
    super(path, rest, onOpen, createFile)
    this.#rotation = rotation
    this.#archive = archive
    this.#startRotation = startRotation
  }

  /** Finishes the current file behind all earlier writes. Resolves once `gzip` and `keep` are done. */
  async rotate(): Promise<void> {
    if (!this.writable) await this.flush() // it rejects if the stream has failed
    if (!this.writable) throw coded('ERR_STREAM_WRITE_AFTER_END', this)
    await this.#startRotation().promise()
    await this.#archive.idle()
  }

  override async reopen(path?: Path): Promise<void> {
    if (path !== undefined) checkPath(path, this.#rotation)
    return super.reopen(path)
  }

  override _final(callback: Callback): void {
    if (this.#closeSkipsCompression) this.#archive.stop()
    super._final((error) => void this.#archive.idle().then(() => callback(error)))
  }

  override _destroy(error: Error | null, callback: Callback): void {
    // A signal that has already aborted destroys the stream inside the base class's constructor.
    const archive = #archive in this ? this.#archive : undefined
    archive?.stop()
    super._destroy(error, () => void Promise.resolve(archive?.idle()).then(() => callback(error)))
  }
}

function checkPath(path: unknown, rotation: Rotation): void {
  if (typeof path === 'number') throw new TypeError('A descriptor cannot be rotated; give a path')
  const target = checkTarget(path).path
  checkNameLength(target, rotation)
  for (const [placeholder, advice] of Object.entries(PATH_PLACEHOLDERS)) {
    if (target.includes(placeholder))
      warnIgnored('RotatingStream', `${placeholder} in the path`, advice)
  }
}
