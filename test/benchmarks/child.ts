import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { ASSUMED_SILICON } from '@shared/serdes/silicon'
import { Bench } from '../../electron/bench/bench'
import { openRun } from '../../electron/bench/runs/run-library'
import { readIperf } from '../../electron/formats/iperf'
import { RunLogWriter } from '../../electron/formats/run-log'
import { ECHOING_CABLE } from '../support/cables'

const SIMULATED_BITS = 3e7
const ONE_FAMILY = { fittedChip: { fits: [ASSUMED_SILICON] } }

async function timed(work) {
  const startMs = performance.now()
  const result = await work()
  return { seconds: (performance.now() - startMs) / 1000, result }
}

async function timedSweep(bench, serdes) {
  await bench.call('project.update', { kit: 'serdes', serdes })
  const { seconds, result } = await timed(() => bench.call('serdes.sweep'))
  return { seconds, best: result.best }
}

const MEASUREMENTS = {
  /** From a bench that has no worker yet. */
  firstSweep: (bench, lengthM) => timedSweep(bench, { ...ONE_FAMILY, lengthM: Number(lengthM) }),

  async link(bench, length) {
    const lengthM = Number(length)
    const setups = [
      { cable: 'cat6', fittedChip: undefined },
      { ...ONE_FAMILY, cable: 'file', cableFile: ECHOING_CABLE },
      { ...ONE_FAMILY, cable: 'cat6' },
    ]
    const quickestS = setups.map(() => Infinity)
    // They take turns, and each round is at another temperature, so that none comes from the cache.
    for (let round = 0; round < 9; round++) {
      for (const [index, setup] of setups.entries()) {
        const temperatureC = 20 + round / 10
        const { seconds } = await timedSweep(bench, { ...setup, lengthM, temperatureC })
        quickestS[index] = Math.min(quickestS[index], seconds)
      }
    }
    const [familiesS, echoS, sweepS] = quickestS
    // This setting has errors, so the noise is really drawn.
    const counts = []
    for (const seed of [1, 2, 3])
      counts.push(
        await timed(() =>
          bench.call('serdes.countErrors', { txcn: 0x10, eq: 0, bits: SIMULATED_BITS, seed }),
        ),
      )
    return {
      ...{ sweepS, echoS, familiesS },
      bitsPerS: SIMULATED_BITS / Math.min(...counts.map(({ seconds }) => seconds)),
      countedBer: counts[0].result.errors / SIMULATED_BITS,
    }
  },

  async import(bench, path) {
    const { seconds, result } = await timed(() =>
      bench.call('import.read', { path, maxWrites: 500 }),
    )
    return { seconds, count: result.registers?.length ?? result.writeCount }
  },

  async cable(bench, path) {
    const { seconds, result } = await timed(() => bench.call('channel.use', { path }))
    return { seconds, count: result.points }
  },

  async iperf(_, path) {
    const { seconds, result } = await timed(() => readIperf(path))
    return { seconds, count: result.askedBps / 1e6 }
  },

  async runLog(_, path) {
    const { seconds, result } = await timed(() => openRun(path))
    return { seconds, count: result.totals.windows }
  },

  async stream(bench, path) {
    const { seconds, result } = await timed(() => bench.call('stream.use', { path }))
    return { seconds, packets: result.packets }
  },

  async scopeFile(bench, path) {
    const { seconds, result } = await timed(() => bench.call('video.readFile', { path }))
    return { seconds, rows: result.rows, syncV: result.analysis.reading.syncV }
  },

  /** The real monitor on a demo kit, logged to disk, for this many hours of link time. */
  async run(bench, hours) {
    const folder = mkdtempSync(join(tmpdir(), 'linkbench-bench-'))
    await bench.call('project.update', { sloc: { lengthM: 760 } })
    await bench.call('connection.openDemo', { kit: 'sloc' })
    await bench.call('power.up')
    await bench.call('monitor.start')
    const log = new RunLogWriter(join(folder, 'run.jsonl'), (await bench.call('monitor.view')).info)
    await new Promise((done) =>
      bench.subscribe(({ name, payload }) => {
        if (name !== 'monitor.view' || !payload.last) return
        void log.append({ sample: payload.last })
        if (payload.last.timeS >= 3600 * hours) done(undefined)
      }),
    )
    await bench.call('monitor.pause')
    await log.close()
    rmSync(folder, { recursive: true })
    globalThis.gc()
    return {
      samples: (await bench.call('monitor.view')).totals.windows,
      heapMb: process.memoryUsage().heapUsed / 2 ** 20,
    }
  },
}

/** On Linux, maxRSS starts from the parent's size. */
function peakKb() {
  const status = existsSync('/proc/self/status') ? readFileSync('/proc/self/status', 'utf8') : ''
  return Number(/VmHWM:\s*(\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS)
}

async function main(name, argument) {
  const bench = await Bench.start({ workerFile: resolve('out/main/worker.js') })
  const result = await MEASUREMENTS[name](bench, argument)
  console.log(JSON.stringify({ ...result, peakMb: peakKb() / 1024 }))
  await bench.close()
}

void main(...process.argv.slice(2))
