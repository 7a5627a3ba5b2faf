import fc from 'fast-check'
import { expect, test } from 'vitest'
import { MAX_CHART_POINTS, Recording } from '../../../electron/procedures/recording'
import { SEED } from '../../support/rig'

const clean = (timeS) => ({ timeS, status: 'counted', bits: 1e8, errors: 0 })

test('a saturated counter, a lost lock and a pause add no bits', () => {
  const recording = new Recording({})
  recording.add(clean(1))
  for (const status of ['saturated', 'lost', 'paused', 'lock-only'])
    recording.add({ ...clean(2), status })
  expect(recording.totals).toMatchObject({
    bits: 1e8,
    errors: 0,
    lostWindows: 1,
    saturatedWindows: 1,
  })
  expect(recording.view().marks).toMatchObject([{ label: 'Lock lost' }])
})

test('zero errors is a bound and never a value', () => {
  const recording = new Recording({})
  recording.add(clean(1))
  expect(recording.view().points).toMatchObject([
    { peakBer: null, berUpper: expect.closeTo(2.9957e-8, 11) },
  ])
})

test('a change of the link starts the totals again, and a drag makes one mark', () => {
  const recording = new Recording({})
  recording.add(clean(1))
  for (const timeS of [1.1, 1.2, 1.3]) recording.mark({ timeS, label: `${timeS}`, restarts: true })
  expect([recording.totals.bits, recording.view().marks.map(({ label }) => label)]).toEqual([
    0,
    ['1.3'],
  ])
})

test('however long the run, the chart stays small and keeps each spike and gap', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 3000, max: 20_000 }),
      fc.nat(2999),
      fc.nat(2999),
      (count, spikeAt, gapAt) => {
        fc.pre(spikeAt !== gapAt)
        const recording = new Recording({})
        for (let index = 0; index < count; index++) {
          recording.add({
            ...clean(index),
            errors: index === spikeAt ? 500 : 0,
            status: index === gapAt ? 'lost' : 'counted',
          })
        }
        const { points } = recording.view()
        expect(points.length).toBeLessThanOrEqual(MAX_CHART_POINTS)
        expect(points.find(({ timeS }) => timeS >= spikeAt).peakBer).toBe(5e-6)
        expect(points.find(({ timeS }) => timeS >= gapAt).hasGap).toBe(true)
      },
    ),
    { ...SEED, numRuns: 10 },
  )
})
