import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { createInterface } from 'node:readline'
import { electronBinary, ROOT_FLAGS } from '../support/environment'
import { BIG_FILES, writeBigFile } from './big-files'
import { median, report } from './report'

const STARTS = 9

function writeEmptyApp(folder: string): string {
  const app = join(folder, 'empty')
  mkdirSync(app)
  writeFileSync(join(app, 'index.html'), '<!doctype html><main><button>Empty</button></main>')
  writeFileSync(
    join(app, 'index.js'),
    `const { app, BrowserWindow } = require('electron')
    app.setPath('userData', ${JSON.stringify(join(folder, 'empty-data'))})
    app.whenReady().then(() => new BrowserWindow({ width: 1360, height: 860 }).loadFile('index.html'))`,
  )
  return app
}

async function start(app: string, folder: string, calls = []) {
  const env = {
    ...process.env,
    LINKBENCH_DATA: join(folder, 'data'),
    LINKBENCH_BENCH_CALLS: JSON.stringify(calls),
  }
  const startMs = performance.now()
  const child = spawn(
    electronBinary(),
    ['-r', resolve('test/benchmarks/desktop-probe.cjs'), app, ...ROOT_FLAGS],
    { env, timeout: 120_000, stdio: ['ignore', 'pipe', 'ignore'] },
  )
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]()
  await lines.next()
  const usableMs = performance.now() - startMs
  const stallsMs = JSON.parse((await lines.next()).value)
  child.kill()
  await once(child, 'exit')
  return { usableMs, stallsMs }
}

export async function benchDesktop(folder: string): Promise<void> {
  const apps = [writeEmptyApp(folder), resolve('.')]
  const times = [[], []]
  for (let count = 0; count < 2 * STARTS; count++)
    times[count % 2].push((await start(apps[count % 2], folder)).usableMs)
  const [emptyMs, ourMs] = times.map(median)
  report(
    'Start-up against an empty window',
    `${(ourMs / emptyMs).toFixed(2)}x, ${ourMs.toFixed(0)} against ${emptyMs.toFixed(0)} ms`,
    '1.5x',
    ourMs / emptyMs <= 1.5,
  )

  const capture = join(folder, 'capture.csv')
  writeBigFile(capture, { ...BIG_FILES['a Logic 2 table'], maxRows: 200_000 })
  const { stallsMs } = await start(apps[1], folder, [
    ['serdes.sweep'],
    ['import.read', { path: capture, maxWrites: 500 }],
  ])
  for (const [index, what] of ['a sweep', 'an import of a million rows'].entries()) {
    report(
      `Longest main-process stall during ${what}`,
      `${Math.round(stallsMs[index])} ms`,
      '50 ms',
      stallsMs[index] <= 50,
    )
  }
}
