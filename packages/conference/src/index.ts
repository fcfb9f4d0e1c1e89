import { Conference as Class } from './conference.js'

type Conference<Mapped = unknown, Reduced = unknown> = Class<Mapped, Reduced>

// `require()` gives the class itself, so the other ways to import it are its properties.
const Conference = Object.defineProperties(Class, {
  Conference: { value: Class },
  default: { value: Class },
}) as typeof Class & { Conference: typeof Class; default: typeof Class }

export type { ConferenceSnapshot, ConferenceState, Reduction } from './conference.js'
export { Conference, Conference as 'module.exports' }
export default Conference
