// The state of the log's last segment, which decides whether it can take records.

import type { Seal } from '../format/blobs.js'
import { VERSION } from '../format/header.js'
import type { Scan } from '../recovery/scan.js'

/** Only an `open` segment takes records. In any other state, a new segment must be started first. */
export type Tail =
  /** The salt is its header's, and goes into its marks. */
  | { is: 'open'; salt: Buffer }
  /** The writer stopped after it sealed this segment, and before it made the next. */
  | { is: 'sealed' }
  /** A crash or a full disk left the segment without a header, or the log is new. */
  | { is: 'headerless' }
  /** The log is of version 1, and is left as it is until something must be written. */
  | { is: 'version 1' }

/** `before` is the seal of the segment before, which tells the version if the last has no header. */
export function tailOf({ header, seal }: Scan, before: Seal | undefined): Tail {
  if (!header) return { is: before && !before.id ? 'version 1' : 'headerless' }
  if (header.version !== VERSION) return { is: 'version 1' }
  return seal ? { is: 'sealed' } : { is: 'open', salt: header.salt }
}
