// Runs the pinned pnpm: `npm run pnpm -- install`.
import { pnpm } from './workspace.js'

pnpm(process.argv.slice(2))
