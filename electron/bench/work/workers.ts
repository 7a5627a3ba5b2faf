import { setFlagsFromString } from 'node:v8'
import { Worker } from 'node:worker_threads'
import { cancelledError, LinkbenchError, type ErrorInfo } from '@shared/base/errors'
import { Semaphore } from 'async-mutex'
import type { Progress } from './progress'
import type { TaskInput, TaskName, TaskOutput } from './tasks'

export interface TaskRequest {
  name: TaskName
  input: unknown
}

export type TaskMessage = { progress: number } | { result: unknown } | { error: ErrorInfo }

interface TaskOptions {
  signal?: AbortSignal
  progress?: Progress
}

const MAX_WORKERS = 3
/** A task that reports nothing for this long is taken to hang. */
const SILENCE_DEADLINE_MS = 5 * 60_000

/**
 * V8's background compiler can outlive a thread. If it then posts a marking task, Node aborts the
 * process. Without such tasks, V8 marks as it allocates.
 */
function end(worker: Worker): Promise<number> {
  setFlagsFromString('--no-incremental-marking-task')
  return worker.terminate()
}

/** Runs heavy tasks off the main thread. Cancelling one ends its thread. */
export class Workers {
  private readonly idle: Worker[] = []
  private readonly all = new Set<Worker>()
  private readonly slots = new Semaphore(MAX_WORKERS)
  private isClosed = false

  constructor(private readonly workerFile: string | undefined) {}

  async run<Name extends TaskName>(
    name: Name,
    input: TaskInput<Name>,
    options: TaskOptions = {},
  ): Promise<TaskOutput<Name>> {
    const { workerFile } = this
    if (!workerFile) {
      const { performTask } = await import('./tasks')
      return (await performTask(
        name,
        input,
        options.progress ?? (() => undefined),
      )) as TaskOutput<Name>
    }
    return this.slots.runExclusive(() => {
      options.signal?.throwIfAborted()
      // A thread started now, for a task that was waiting, would keep the process alive.
      if (this.isClosed) throw cancelledError()
      const worker = this.idle.pop() ?? new Worker(workerFile)
      this.all.add(worker)
      return this.perform(worker, { name, input }, options) as Promise<TaskOutput<Name>>
    })
  }

  async close(): Promise<void> {
    this.isClosed = true
    this.idle.length = 0
    await Promise.all([...this.all].map(end))
  }

  private perform(
    worker: Worker,
    request: TaskRequest,
    { signal, progress }: TaskOptions,
  ): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const detach = (): void => {
        clearTimeout(deadline)
        signal?.removeEventListener('abort', onAbort)
        worker.off('message', onMessage).off('error', kill).off('exit', onExit)
      }
      const kill = (reason: unknown): void => {
        detach()
        this.all.delete(worker)
        void end(worker)
        reject(reason)
      }
      const onAbort = (): void => kill(signal?.reason)
      const onExit = (): void => kill(cancelledError())
      const onMessage = (message: TaskMessage): void => {
        deadline.refresh()
        if ('progress' in message) return progress?.(message.progress)
        detach()
        this.idle.push(worker)
        if ('error' in message) reject(LinkbenchError.from(message.error))
        else resolve(message.result)
      }
      const deadline = setTimeout(
        () => kill(new Error(`the task ${request.name} hung`)),
        SILENCE_DEADLINE_MS,
      )
      signal?.addEventListener('abort', onAbort)
      worker.on('message', onMessage).on('error', kill).on('exit', onExit)
      worker.postMessage(request)
    })
  }
}
