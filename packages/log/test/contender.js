// A program that opens the log in each folder named on stdin, and prints what came of it.
import { createInterface } from 'node:readline'
import { Log } from '../dist/index.js'

const logs = []
for await (const directory of createInterface({ input: process.stdin })) {
  try {
    logs.push(await Log.open(directory))
    console.log('won')
  } catch (error) {
    console.log(error.code ?? error.message)
  }
}
