import { resolve } from 'node:path'
import { expect, test } from 'vitest'
import { Workers } from '../../electron/bench/work/workers'

test('a task that still waits for a thread starts none once the workers are closed', async () => {
  const workers = new Workers(resolve('out/main/worker.js'))
  const tasks = Array.from({ length: 5 }, () =>
    workers.run('readChannel', { text: 'MHz,dB\n1,2\n3,4' }).catch(({ code }) => code),
  )
  await new Promise((next) => setImmediate(next))
  await workers.close()
  expect(await Promise.all(tasks)).toEqual(Array(5).fill('cancelled'))
})
