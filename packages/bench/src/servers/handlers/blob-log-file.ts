import type { Socket } from 'node:net'
import { BlobLogFile } from '@millrace/blob-log/file'
import { STORE } from '../store.js'
import { storeFrames } from '../store-loop.js'

const file = await BlobLogFile.open(STORE)

export const store = (socket: Socket): Promise<void> => storeFrames(socket, file)
