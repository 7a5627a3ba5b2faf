// A scan of a demo chip through the real drivers, judged against that chip's own margins.
import { SETTING_COUNT } from '@shared/serdes/setting'
import { serdesSetupSchema } from '@shared/serdes/setup'
import { tuningEstimator } from '../../electron/bench/runs/tuning-estimator'
import { Workers } from '../../electron/bench/work/workers'
import { Kit } from '../../electron/chips/kit'
import { DemoKit, demoProfile } from '../../electron/demo/demo-kit'
import { VirtualClock } from '../../electron/demo/virtual-clock'
import { responseTable } from '../../electron/models/serdes/fit/response-table'
import { sweepSettings } from '../../electron/models/serdes/sweep'
import { truthOf } from '../../electron/models/serdes/fit/truth'
import { buildSequence } from '../../electron/procedures/kits'
import { runPowerUp } from '../../electron/procedures/sequence-run'
import { scanOnBoard } from '../../electron/procedures/serdes/scan'
import { projectSchema } from '@shared/project'

export const LENGTHS_M = [10, 20, 25, 30]

function remembered(work) {
  const known = new Map()
  return (lengthM) => {
    if (!known.has(lengthM)) known.set(lengthM, work(serdesSetupSchema.parse({ lengthM })))
    return known.get(lengthM)
  }
}

// Neither depends on the demo's chip.
const tableAt = remembered(responseTable)
const blindPickAt = remembered((setup) => sweepSettings(setup).best)

const workers = new Workers(undefined)
export const workersWithTables = {
  run: (name, input) =>
    name === 'responseTable' ? tableAt(input.lengthM) : workers.run(name, input),
}

/** `desk` is how the link on the desk differs from the one that was entered. */
export async function startScan(
  { lengthM, silicon = 0, map = 'full', faults = [], seed = 1, desk = {}, known = undefined },
  options = {},
) {
  const clock = new VirtualClock()
  const profile = demoProfile({ kit: 'serdes', bridge: 'cp2112', map })
  const projectOf = (serdes) => projectSchema.parse({ kit: 'serdes', serdes })
  const onDesk = projectOf({ lengthM, demoSilicon: silicon, ...desk })
  const demo = new DemoKit(profile, onDesk, clock, seed)
  demo.startWithFaults(faults)
  const kit = await Kit.open(profile, demo.usb, clock)
  await runPowerUp(buildSequence(profile, onDesk), { kit, ask: async () => true })

  // The scan is never told which chip it has.
  const project = projectOf({ lengthM })
  const signal = options.signal ?? new AbortController().signal
  const running = scanOnBoard({
    kit,
    project,
    signal,
    estimator: tuningEstimator(workersWithTables, project.serdes, known, signal),
    modelMarginsDb: new Array(SETTING_COUNT).fill(0),
    firstAttemptOn: () => 1,
    onProgress: () => undefined,
    onProbe: () => undefined,
    onTrial: () => undefined,
    ...options,
  })
  const { serializer, deserializer } = demo.link
  return { running, onBoard: () => ({ txcn: serializer.txcn, eq: deserializer.eq }) }
}

export function truthAt(lengthM, silicon, kept = undefined) {
  const setup = serdesSetupSchema.parse({ lengthM, demoSilicon: silicon })
  return truthOf({ setup, kept, modelPick: blindPickAt(lengthM) })
}

const isNearBest = (marginDb, bestDb) =>
  marginDb !== null && (marginDb >= bestDb - 2 || marginDb > 6)

/** One row for each map, of each chip and length whose best margin is 1 dB or more. */
export async function judgeScans(silicons, lengthsM = LENGTHS_M) {
  const rows = []
  for (const lengthM of lengthsM) {
    for (const silicon of silicons) {
      for (const map of ['full', 'no-counter']) {
        const { chosen, fit, scanTimeS } = await (
          await startScan({ lengthM, silicon, map })
        ).running
        const { marginDb, bestMarginDb, modelPickMarginDb } = truthAt(lengthM, silicon, chosen)
        if (bestMarginDb < 1) break
        rows.push({
          ...{ lengthM, silicon, map, scanTimeS, marginDb, bestMarginDb },
          isKeptGood: isNearBest(marginDb, bestMarginDb),
          isBlindGood: isNearBest(modelPickMarginDb, bestMarginDb),
          isInInterval: Boolean(fit) && marginDb >= fit.lowDb && marginDb <= fit.highDb,
        })
      }
    }
  }
  return rows
}

export const shareOf = (rows, key) => rows.filter((row) => row[key]).length / rows.length
export const medianOf = (rows, key) =>
  rows.map((row) => row[key]).sort((a, b) => a - b)[rows.length >> 1]
