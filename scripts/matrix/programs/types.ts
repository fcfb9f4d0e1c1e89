// A class that `require()` gives is also a type, under its own name and as the default.
import DefaultStream, { AppendStream, type AppendStreamOptions } from '@millrace/append-stream'
import { RotatingStream } from '@millrace/append-stream/rotating'
import type DefaultConference from '@millrace/conference'
import { Conference } from '@millrace/conference'
import { tests } from '@millrace/log/tests'
import { type Member, replicatedLog } from '@millrace/replicated-log'
import bus from '@millrace/signal'

const options: AppendStreamOptions = { lazy: true }
export const named: AppendStream = new DefaultStream('file', options)
export const byDefault: DefaultStream = new AppendStream('file')
export const rotating: RotatingStream = new RotatingStream('file')
export const conference: DefaultConference<string, number> = new Conference<string, number>()
export const member: Member<string> = replicatedLog<string>({
  id: 'a',
  clusterSize: 1,
  channel: { name: 'memory' },
})
export const count: number = tests.length
export const listeners: number = bus.subscribers(['a']).length

// @ts-expect-error The options keep their types.
export const wrong: AppendStreamOptions = { lazy: 'yes' }
