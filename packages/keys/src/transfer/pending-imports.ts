import { Store } from '../store/store.js'
import { decodeExport } from './export-format.js'

/**
 * An import travels through the log as the text of an export, in pieces, and then a commit. The
 * first piece has `clusterId`. If a piece follows its importer's last, members keep it in memory
 * until that importer departs, and take no snapshot meanwhile. At the commit, the pieces replace
 * the store if they have that `length` and nothing has changed the store.
 */
export type ImportMessage =
  | {
      op: 'importPiece'
      importer: string
      offset: number
      text: string
      clusterId?: string | undefined
    }
  | { op: 'importCommit'; importer: string; length: number }

const NEW = new Store()

/** Whether no write and no import has ever changed the store. */
export const isNew = ({ index, history }: Store): boolean =>
  index === NEW.index && history.start === NEW.history.start

/**
 * The pieces of imports that are not yet committed. They follow from the log alone, so every member
 * reaches the same verdict on a commit.
 */
export class PendingImports {
  /** The importer whose commit this member saw fill the store. */
  filledBy: string | undefined
  readonly #byImporter = new Map<string, { pieces: Buffer[]; length: number }>()
  readonly #onImported: (store: Store) => void

  /** `onImported` gets the store that replaces the new one. */
  constructor(onImported: (store: Store) => void) {
    this.#onImported = onImported
  }

  /** Returns whether `message` completed an import. `store` is the one in use. */
  take(message: ImportMessage, store: Store): boolean {
    const { importer } = message
    const pending = this.#byImporter.get(importer) ?? { pieces: [], length: 0 }
    this.drop(importer)
    if (!isNew(store)) return false
    if (message.op === 'importPiece') {
      if (message.offset !== pending.length) return false
      pending.pieces.push(Buffer.from(message.text))
      pending.length += message.text.length
      this.#byImporter.set(importer, pending)
      return false
    }
    if (message.length !== pending.length) return false
    this.#onImported(decodeExport(Buffer.concat(pending.pieces), 'The import in the log'))
    this.filledBy = importer
    return true
  }

  /** Call it when a member departs, so that a killed import leaves nothing behind. */
  drop(importer: string): void {
    this.#byImporter.delete(importer)
  }

  /** Call it on restoring a snapshot, since none is taken while an import is pending. */
  clear(): void {
    this.#byImporter.clear()
  }

  /** A snapshot holds no pieces, so a member that started from it would miss the import. */
  checkNonePending(): void {
    if (this.#byImporter.size > 0) throw new Error('an import is under way')
  }
}
