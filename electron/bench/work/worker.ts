import { parentPort } from 'node:worker_threads'
import { toErrorInfo } from '@shared/base/errors'
import { performTask } from './tasks'
import type { TaskMessage, TaskRequest } from './workers'

const send = (message: TaskMessage): void => parentPort?.postMessage(message)

parentPort?.on('message', ({ name, input }: TaskRequest) => {
  performTask(name, input, (progress) => send({ progress })).then(
    (result) => send({ result }),
    (error) => send({ error: toErrorInfo(error) }),
  )
})
