import { execFileSync } from 'node:child_process'
import { readdirSync, readFileSync } from 'node:fs'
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

// It would add a sixth to the time of a first sweep.
test("a sweep's worker does not load the schema library", () => {
  const loadsZod = (task) => {
    const chunk = readdirSync('out/main').find((name) => name.startsWith(task))
    const script = `require('./out/main/${chunk}'); Object.keys(require.cache).join('\\n')`
    const loaded = execFileSync(process.execPath, ['-p', script], { encoding: 'utf8' })
    const paths = loaded.trim().split('\n')
    return paths.some((path) => readFileSync(path, 'utf8').includes('ZodError'))
  }
  expect([loadsZod('sweep-tasks'), loadsZod('file-tasks')]).toEqual([false, true])
})
