import { serdesSetupSchema } from '@shared/serdes/setup'
import { tuningEstimator } from '../../../electron/bench/runs/tuning-estimator'
import { cancelledError } from '@shared/base/errors'
import { probeOutcome } from '@shared/serdes/probes'
import { nibblesOf, settingIndex, txcnOf } from '@shared/serdes/setting'
import { expect, test } from 'vitest'
import { drawParameters } from '../../../electron/models/serdes/fit/silicon'
import { mean, range } from '../../../electron/models/statistics'
import { safestFirst } from '../../../electron/procedures/serdes/measured-map'
import { depth } from '../../support/rig'
import {
  judgeScans,
  medianOf,
  shareOf,
  startScan,
  truthAt,
  workersWithTables,
} from '../../support/scan'

const scan = async (...args) => (await startScan(...args)).running

// npm run bench -- scan runs a hundred chips at four lengths.
test('on chips that differ it comes near the best, where the blind pick does not', async () => {
  const chips = range(depth(6)).map((index) => index + 1)
  const all = await judgeScans(chips, [20, 30])
  for (const [map, goal] of Object.entries({ full: 0.95, 'no-counter': 0.9 })) {
    const rows = all.filter((row) => row.map === map)
    expect(rows.length).toBeGreaterThanOrEqual(2 * chips.length - 2)
    expect(shareOf(rows, 'isKeptGood')).toBeGreaterThanOrEqual(goal)
    expect(medianOf(rows, 'scanTimeS')).toBeLessThan(60)
  }
  expect(shareOf(all, 'isBlindGood')).toBeLessThanOrEqual(0.85)
  expect(shareOf(all, 'isInInterval')).toBeGreaterThan(0.8)
})

test('through dips of STATUS a clean link is kept and proven in 19 of 20 runs', async () => {
  const start = { txcn: 0xdf, eq: 0 }
  let kept = 0
  for (const seed of range(20)) {
    const map = seed % 2 ? 'full' : 'no-counter'
    const { trials } = await scan({ lengthM: 20, faults: ['status-dips'], map, seed }, { start })
    if (trials.length === 1 && trials[0].passed) kept++
  }
  expect(kept).toBeGreaterThanOrEqual(19)
})

test('dips do not lead a scan from lock alone astray', async () => {
  const demo = { lengthM: 25, silicon: 4, map: 'no-counter', faults: ['status-dips'] }
  const { marginDb, bestMarginDb } = truthAt(25, 4, (await scan(demo)).chosen)
  expect(bestMarginDb - marginDb).toBeLessThan(2)
})

test('a setting that is given is proved to 1e-10, and kept with no scan', async () => {
  const start = { txcn: 0, eq: 0 }
  const { running, onBoard } = await startScan({ lengthM: 2 }, { start })
  const { probes, trials, chosen } = await running
  expect([probes.length, trials.length, chosen, onBoard()]).toEqual([0, 1, start, start])
  expect(trials[0].counted.bits).toBeGreaterThan(2.996e10)
})

test('with no counter it reports lock and claims no BER', async () => {
  const { trials, probes } = await scan({ lengthM: 20, map: 'no-counter' })
  expect(trials).toMatchObject([{ lockedShare: 1, passed: true }])
  expect([...trials, ...probes].filter(({ counted }) => counted)).toEqual([])
})

test('a cable far longer than was entered fits nothing, so the measured map decides', async () => {
  const { running, onBoard } = await startScan({ lengthM: 2, desk: { lengthM: 28 } })
  const { probes, chosen, fit } = await running
  expect([fit, onBoard()]).toEqual([undefined, chosen])
  expect(probes.length).toBeGreaterThan(256)
  expect(truthAt(28, 0, chosen).marginDb).toBeGreaterThan(0)
})

test('the measured map prefers the clean cell that is farthest from a failure', () => {
  const isClean = (x, y) => Math.abs(x - 9) <= 2 && Math.abs(y - 4) <= 2
  const probes = range(256).map((cell) => ({
    txcn: txcnOf(cell % 16, 15),
    eq: cell >> 4,
    lockedShare: Number(isClean(cell % 16, cell >> 4)),
    lockReadings: 60,
  }))
  const ranked = safestFirst(probes)
  expect([ranked.length, ranked[0]]).toEqual([25, { txcn: 0x9f, eq: 4 }])
})

test('a full scan looks at every cell of the top amplitude', async () => {
  const { probes, fit } = await scan({ lengthM: 25, silicon: 7 }, { isFull: true })
  const plane = probes.filter(({ txcn }) => nibblesOf(txcn).amplitude === 15)
  expect(new Set(plane.map(settingIndex)).size).toBe(256)
  expect(new Set(plane.map(probeOutcome)).size).toBe(3)
  expect(fit.chip.fits[0].isEqReversed).toBe(drawParameters(7).silicon.isEqReversed)
})

test('the next cable starts from a chip that is known: before any look, its choice is the better', async () => {
  const setup = serdesSetupSchema.parse({ lengthM: 20 })
  const gainedDb = []
  for (const silicon of [1, 2, 3, 4, 5, 6]) {
    const { fit } = await scan({ lengthM: 25, silicon })
    const marginDb = async (known) => {
      const { setting } = await tuningEstimator(workersWithTables, setup, known).keep([], [])
      return truthAt(20, silicon, setting).marginDb
    }
    gainedDb.push((await marginDb(fit.chip)) - (await marginDb(undefined)))
  }
  expect(mean(gainedDb)).toBeGreaterThan(1)
})

test('the fit of another chip does not mislead it', async () => {
  const [reversed, usual] = [true, false].map((isReversed) =>
    range(50).find((seed) => seed > 0 && drawParameters(seed).silicon.isEqReversed === isReversed),
  )
  const known = { fits: [drawParameters(reversed).silicon] }
  const { chosen } = await scan({ lengthM: 25, silicon: usual, known })
  const { marginDb, bestMarginDb } = truthAt(25, usual, chosen)
  expect(marginDb).toBeGreaterThan(Math.min(6, bestMarginDb - 2))
})

test('when nothing passes, or on a cancel, the earlier settings are back', async () => {
  const earlier = { txcn: 0x35, eq: 7 }
  const hopeless = await startScan({ lengthM: 25, desk: { lengthM: 100, ...earlier } })
  expect([(await hopeless.running).chosen, hopeless.onBoard()]).toEqual([undefined, earlier])

  const abort = new AbortController()
  const cancelled = await startScan(
    { lengthM: 25, desk: earlier },
    { signal: abort.signal, onProbe: () => abort.abort(cancelledError()) },
  )
  await expect(cancelled.running).rejects.toMatchObject({ code: 'cancelled' })
  expect(cancelled.onBoard()).toEqual(earlier)
})

test('with no map it says why it cannot write', async () => {
  await expect(scan({ lengthM: 25, map: 'none' })).rejects.toMatchObject({
    code: 'no-register-map',
  })
})
