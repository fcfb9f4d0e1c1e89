export { type Async, cadence, type Label, type Step } from './cadence/index.js'
export { coalesce } from './coalesce.js'
export { type Flow, ff, type Group } from './ff/index.js'
export { type Pattern, rescue } from './rescue.js'
