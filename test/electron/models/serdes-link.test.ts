import { Random } from '../../../electron/models/random'
import { nibblesOf, settingAt, settingIndex, txcnOf } from '@shared/serdes/setting'
import { serdesSetupSchema } from '@shared/serdes/setup'
import { ASSUMED_SILICON } from '@shared/serdes/silicon'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { filtered, realOfSpectrum } from '../../../electron/models/spectrum'
import { eyeDetail } from '../../../electron/models/serdes/eye-detail'
import { WINDOWS } from '../../../electron/models/serdes/bit-patterns'
import { SerdesLink } from '../../../electron/models/serdes/link'
import { bitThroughCable, Pulse, PULSE_SAMPLES } from '../../../electron/models/serdes/pulse'
import { reachM } from '../../../electron/models/serdes/reach'
import { StatisticalEye } from '../../../electron/models/serdes/statistical-eye'
import { sweepSettings } from '../../../electron/models/serdes/sweep'
import { outputLevels } from '../../../electron/models/serdes/transmitter'
import { countErrors, testPicture } from '../../../electron/models/serdes/video-link'
import { bisect, range } from '../../../electron/models/statistics'
import { ECHOING_CABLE } from '../../support/cables'
import { depth, SEED } from '../../support/rig'

// One chip, so that a sweep is of the model alone.
const setupOf = (change) =>
  serdesSetupSchema.parse({ fittedChip: { fits: [ASSUMED_SILICON] }, ...change })
const berOf = (change, setting) => new SerdesLink(setupOf(change)).receive(setting).ber()
const PLAIN = { txcn: 0, eq: 0 }

test("the transmitter gives the datasheet's eight VOD values", () => {
  expect([0x00, 0x0f, 0xf0, 0xff].map((txcn) => Object.values(outputLevels(txcn)))).toEqual([
    [800, 800],
    [900, 900],
    [1100, 430],
    [1300, 600],
  ])
})

test('25 m of Cat6 at 50 MHz needs tuning, and 100 m is beyond it', () => {
  expect(berOf({ lengthM: 25 }, PLAIN)).toBeGreaterThan(1e-10)
  expect(sweepSettings(setupOf({ lengthM: 25 }))).toMatchObject({
    verdict: 'pass',
    best: { ber: 1e-15 },
  })
  expect(sweepSettings(setupOf({ lengthM: 100 }))).toMatchObject({
    verdict: 'fail',
    goodSettings: 0,
  })
})

test('the tuned BER never improves as the cable grows', () => {
  const bers = [1, 20, 30, 32, 33, 34, 35, 36, 38, 42, 50, 60, 70, 100, 400].map(
    (lengthM) => sweepSettings(setupOf({ lengthM })).best.ber,
  )
  expect(bers).toEqual([...bers].sort((a, b) => a - b))
  expect(new Set(bers).size).toBeGreaterThan(6)
})

test('the recommendation has passing neighbours, and a short cable gets the lowest swing', () => {
  const { best, worstMarginDb } = sweepSettings(setupOf({ lengthM: 22 }))
  const own = { ...nibblesOf(best.txcn), eq: best.eq }
  const neighbours = range(4096).filter((index) => {
    const other = { ...nibblesOf(settingAt(index).txcn), eq: settingAt(index).eq }
    return Object.keys(own).every((key) => Math.abs(own[key] - other[key]) <= 1)
  })
  expect(Math.min(...neighbours.map((index) => worstMarginDb[index]))).toBeGreaterThan(0)
  expect(sweepSettings(setupOf({ lengthM: 1 })).best.txcn).toBe(0)
})

test('the quick sweep picks the winner of an exhaustive exact one', () => {
  const setup = setupOf({ cable: 'automotive', lengthM: 14, pclkMhz: 33 })
  const [quick, exact] = [sweepSettings(setup), sweepSettings(setup, 'exact')]
  expect(quick.best).toEqual(exact.best)
  expect(
    Math.max(...exact.worstMarginDb) - exact.worstMarginDb[settingIndex(quick.best)],
  ).toBeLessThan(0.26)
})

test('a clean 75 mVpp signal is at the limit of 1e-10', () => {
  const link = new SerdesLink(setupOf({ lengthM: 0.1, connectors: 0, noiseMvRms: 0 }), {
    swingScale: 75 / 800,
  })
  expect(Math.log10(link.receive(PLAIN).berAt(0))).toBeCloseTo(-10, 0)
})

test('the clock holds to 5000 ppm and no farther', () => {
  expect(berOf({ lengthM: 1, refClkOffsetPpm: -5000 }, PLAIN)).toBeLessThan(1e-10)
  expect(berOf({ lengthM: 1, refClkOffsetPpm: -5001 }, PLAIN)).toBe(0.5)
})

/** Uncoded random bits, as other simulators assume. The tail variables are the bits themselves. */
function independentPatterns(window) {
  const width = window.precursors + 1 + window.postcursors
  const aroundOne = range(1 << width).filter((pattern) => (pattern >> window.precursors) & 1)
  const bits = [...aroundOne, ...aroundOne]
  const random = new Random(1)
  return {
    ...window,
    bits,
    tail: bits.map((_, index) => (index < aroundOne.length ? -1 : 1)),
    probability: bits.map(() => 1 / bits.length),
    isTailSummed: false,
    tailCovariance: [1],
    tailStream: (count) => new Int8Array(count).map(() => (random.bits() < 0 ? -1 : 1)),
  }
}

test("on uncoded bits the statistical engine gives numpy's 3.8e-4", () => {
  const loss = (hz) => 0.25 * (1.808 * Math.sqrt(hz / 1e6) + (0.017 * hz) / 1e6)
  // (g + jf/500 MHz) / ((1 + jf/500 MHz)(1 + jf/2 GHz)), with g at -3 dB.
  const ctle = (bin) => {
    const [x, y] = [5e8, 2e9].map((hz) => (bin * 32e9) / PULSE_SAMPLES / hz)
    const gain = Math.hypot(10 ** (-3 / 20), x) / Math.hypot(1, x) / Math.hypot(1, y)
    const phase = Math.atan2(x, 10 ** (-3 / 20)) - Math.atan(x) - Math.atan(y)
    return [gain * Math.cos(phase), gain * Math.sin(phase)]
  }
  const pulse = new Pulse(realOfSpectrum(filtered(bitThroughCable(loss, 1e9), ctle)))
  const taps = { mainMv: 0.8 * 400, postMv: 0.2 * 400 }
  const peakTime = range(17)
    .map((step) => step - 8)
    .sort((a, b) => pulse.cursorMv(taps, b, 0) - pulse.cursorMv(taps, a, 0))[0]
  const eye = new StatisticalEye(pulse, independentPatterns(WINDOWS.exact))
  const ratio = eye.errorChance(taps, { voltageMvRms: 30, jitterSamplesRms: 0 }, peakTime) / 3.81e-4
  expect(Math.abs(ratio - 1)).toBeLessThan(0.02)
})

describe('the reported BER is within 2x of errors counted on 8b/10b data', () => {
  test.each([
    ['Cat6, not equalized', { cable: 'cat6' }, PLAIN],
    ['Cat5e, tuned', { cable: 'cat5e' }, { txcn: 0xff, eq: 5 }],
    [
      'automotive pair at 25 MHz',
      { cable: 'automotive', pclkMhz: 25 },
      { txcn: txcnOf(4, 8), eq: 3 },
    ],
    ['Cat6A at 6 MHz', { cable: 'cat6a', pclkMhz: 6 }, { txcn: 0x0f, eq: 0 }],
    [
      'a cable file with an echo',
      { cable: 'file', cableFile: ECHOING_CABLE },
      { txcn: 0x88, eq: 2 },
    ],
  ])('%s', (name, change, setting) => {
    for (const targetBer of [1e-3, 3e-5, 1 / depth(1e6)]) {
      const lengthM = bisect(
        10,
        200,
        14,
        (length) => berOf({ ...change, lengthM: length }, setting) < targetBer,
      )
      const { bits, errors } = countErrors(
        setupOf({ ...change, lengthM }),
        setting,
        Math.max(1e6, 60 / targetBer),
        1,
      )
      const ratio = errors / bits / berOf({ ...change, lengthM }, setting)
      expect(Math.max(ratio, 1 / ratio), `${name} at ${targetBer}`).toBeLessThan(2)
    }
  })
})

test('a count is repeatable, and covers exactly the bits asked for', () => {
  const count = (seed) => countErrors(setupOf({ lengthM: 24 }), PLAIN, 123_457, seed)
  expect(count(1)).toEqual(count(1))
  expect(count(1).bits).toBe(123_457)
  expect(count(2).errors).not.toBe(count(1).errors)
})

test('the picture is perfect, then speckled, then loses lines that the next HSYNC restores', () => {
  const picture = (lengthM) => testPicture(setupOf({ lengthM }), PLAIN, 1)
  expect(picture(5)).toMatchObject({ wrongPixels: 0, lostLines: 0 })
  expect(picture(22).wrongPixels).toBeGreaterThan(0)
  expect(picture(23.5).lostLines).toBeGreaterThan(5)
  expect(picture(23.5).lostLines).toBeLessThan(175)
  expect(picture(100).lostLines).toBe(180)
})

test('contours nest, and an open eye agrees with its BER', () => {
  const inputs = fc.record({
    lengthM: fc.integer({ min: 1, max: 40 }),
    pclkMhz: fc.integer({ min: 6, max: 50 }),
    txcn: fc.nat(255),
    eq: fc.nat(15),
  })
  fc.assert(
    fc.property(inputs, (change) => {
      const { contours, ber, eyeWidthUi, eyeHeightMv } = eyeDetail(setupOf(change), change)
      const heights = contours.map(({ points }) => Math.max(0, ...points.map(([, mv]) => mv)))
      expect(heights).toEqual([...heights].sort((a, b) => b - a))
      if (ber < 1e-11) expect([eyeWidthUi > 0.45, eyeHeightMv > 0]).toEqual([true, true])
    }),
    { ...SEED, numRuns: 12 },
  )
})

test('reach falls with the pixel clock, and agrees with the full sweep', () => {
  const at = (pclkMhz) => reachM(setupOf({ pclkMhz }))
  expect(at(10)).toBeGreaterThan(at(50))
  const verdicts = [0.95, 1.08].map(
    (share) => sweepSettings(setupOf({ lengthM: share * at(50) })).verdict,
  )
  expect(verdicts).toEqual(['thin', 'fail'])
})
