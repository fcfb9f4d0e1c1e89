import type { Socket } from 'node:net'
import { Log } from '@millrace/log'
import { STORE } from '../store.js'
import { storeFrames } from '../store-loop.js'

const log = await Log.open(STORE)

export const store = (socket: Socket): Promise<void> => storeFrames(socket, log)
