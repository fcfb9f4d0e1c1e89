// Runs file work outside the stream's queue, for what is done to finished files.
import {
  type FileSystem,
  type Outcome,
  runHere,
  runInBackground,
  type Task,
} from '../system-call.js'

export async function runTask<Result>(files: FileSystem, task: Task<Result>): Promise<Result> {
  let step = task.next()
  while (!step.done) {
    const call = step.value
    step = task.next(
      await new Promise<Outcome>((done) =>
        runInBackground(files, call, (...outcome) => done(outcome)),
      ),
    )
  }
  return step.value
}

export function runTaskHere(files: FileSystem, task: Task<unknown>): void {
  for (let step = task.next(); !step.done; ) step = task.next(runHere(files, step.value))
}
