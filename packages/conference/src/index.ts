import { Conference as Class } from './conference.js'

/** Counts the answers to questions that were put to every member. */
type Conference<Mapped = unknown, Reduced = unknown> = Class<Mapped, Reduced>

// `require()` gives the class itself, so the other ways to import it are its properties.
/** Makes a conference, which has no clock and does no I/O. */
const Conference = Object.defineProperties(Class, {
  Conference: { value: Class },
  default: { value: Class },
}) as typeof Class & {
  /** The class itself, for `const { Conference } = require(...)`. */
  Conference: typeof Class
  /** The class itself, for a default import that is compiled to `require()`. */
  default: typeof Class
}

export type { ConferenceSnapshot, ConferenceState, Reduction } from './conference.js'
export { Conference, Conference as 'module.exports' }
export default Conference
