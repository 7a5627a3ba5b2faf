import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Random } from '../../../electron/models/random'
import { analyseVideo } from '../../../electron/models/video/analyser'
import { SEED } from '../../support/rig'
import { STANDARDS, videoTrace } from '../../support/video'

const read = (options) => analyseVideo(videoTrace(options)).reading
const errorOf = (volts, trueV) => Math.abs(volts / trueV - 1)
const share = (min, max) =>
  fc
    .integer({ min: Math.round(100 * min), max: Math.round(100 * max) })
    .map((percent) => percent / 100)

test('any gain, offset, start and rate gives the true levels', () => {
  const captures = fc.record({
    standard: fc.constantFrom('PAL', 'NTSC'),
    rateMsps: fc.constantFrom(10, 12.5, 20, 50, 250),
    gain: share(0.5, 2.5),
    burst: share(0.6, 1.1),
    offsetV: share(-3, 3),
    noiseV: fc.constantFrom(0, 0.002, 0.008),
    startUs: share(0, 64),
    seed: fc.nat(),
  })
  const holds = (options) => {
    const { standard, syncV, whiteV, burstVpp } = read(options)
    const [trueSyncV, trueWhiteV] = ['syncV', 'whiteV'].map(
      (name) => options.gain * STANDARDS[options.standard][name],
    )
    expect(standard).toBe(options.standard)
    expect(Math.max(errorOf(syncV, trueSyncV), errorOf(whiteV, trueWhiteV))).toBeLessThan(0.02)
    expect(errorOf(burstVpp, options.burst * trueSyncV)).toBeLessThan(0.08)
  }
  fc.assert(fc.property(captures, holds), { ...SEED, numRuns: 150 })
})

test.each(['black', 'dark', 'yellow'])('a %s scene has sync and burst, and no white', (scene) => {
  expect(read({ scene, noiseV: 0.005 })).toMatchObject({
    syncV: expect.closeTo(0.3, 2),
    burstVpp: expect.closeTo(0.3, 1),
    whiteV: null,
    unknown: { whiteV: 'absent' },
  })
})

// 4.43 MS/s turns the burst into a level of its own.
test.each([2, 4.4336, 5, 7.8])(
  'at %d MS/s the burst is unknown, and spoils neither sync nor white',
  (rateMsps) => {
    const { syncV, whiteV, ...rest } = read({ rateMsps, lines: 20 })
    expect(rest).toMatchObject({ burstVpp: null, unknown: { burstVpp: 'too-coarse' } })
    expect(Math.max(errorOf(syncV, 0.3), errorOf(whiteV, 0.7))).toBeLessThan(0.02)
  },
)

test('a monochrome picture has no burst, whatever its noise', () => {
  expect(read({ burst: 0, noiseV: 0.015 })).toMatchObject({
    burstVpp: null,
    unknown: { burstVpp: 'absent' },
  })
})

test.each([0, 0.005])('a level that is cut off is unknown, with %d V of noise', (noiseV) => {
  const cut = (shape) => read({ noiseV, shape })
  for (const topV of [0.5, 0.66])
    expect(cut((volts) => Math.min(volts, topV))).toMatchObject({
      syncV: expect.closeTo(0.3, 2),
      whiteV: null,
    })
  for (const bottomV of [-0.25, -0.2, -0.1])
    expect(cut((volts) => Math.max(volts, bottomV))).toMatchObject({
      syncV: null,
      unknown: { syncV: 'clipped' },
    })
  expect(cut((volts) => Math.max(volts, -0.1)).burstVpp).toBe(null)
  expect(cut((volts) => (volts > 0.68 ? Infinity : volts)).unknown).toEqual({ whiteV: 'clipped' })
  expect(cut((volts) => (volts < -0.28 ? -Infinity : volts)).unknown).toEqual({ syncV: 'clipped' })
})

test.each([0.0005, 0.002, 0.004, 0.008])(
  'steps of 8 mV with %d V of noise are not taken for clipping',
  (noiseV) => {
    for (const gain of [0.9, 0.95, 1, 1.05, 1.1])
      expect(
        read({ gain, noiseV, shape: (volts) => 0.008 * Math.round(volts / 0.008) }).unknown,
      ).toEqual({})
  },
)

test("the end of an 8-bit scope's range is seen, even where noise is under a step", () => {
  const shape = (volts) => 0.008 * Math.round(Math.max(volts, -0.272) / 0.008)
  expect(read({ noiseV: 0.005, shape }).unknown).toEqual({ syncV: 'clipped' })
})

test('noise that a short capture cannot average out leaves a level unknown', () => {
  expect(read({ gain: 0.5, noiseV: 0.04, lines: 3, rateMsps: 12.5 })).toMatchObject({
    syncV: null,
    burstVpp: null,
  })
})

test('hum and holes move no level', () => {
  const trace = videoTrace({ lines: 40, noiseV: 0.004 })
  trace.volts = trace.volts.map((volts, index) =>
    index % 501 === 0 ? NaN : volts + 0.06 * (index / trace.volts.length),
  )
  const { syncV, whiteV } = analyseVideo(trace).reading
  expect(Math.max(errorOf(syncV, 0.3), errorOf(whiteV, 0.7))).toBeLessThan(0.01)
})

const random = new Random(1)
const signal = (volts) => ({
  name: 'CH1',
  intervalS: 4e-8,
  volts: Float32Array.from({ length: 20_000 }, (_, index) => volts(index / 25)),
})

test.each([
  ['nothing', signal(() => 0), 'no sync pulses'],
  ['holes', signal(() => NaN), 'no sync pulses'],
  ['noise', signal(() => random.gaussian()), 'no sync pulses'],
  ['a sine at the line rate', signal((us) => Math.sin((2 * Math.PI * us) / 64)), 'no sync pulses'],
  ['a sawtooth at the line rate', signal((us) => us % 64), 'no sync pulses'],
  ['a square wave at the line rate', signal((us) => Number(us % 64 < 32)), 'no sync pulses'],
  ["VGA's sync", signal((us) => Number(us % 31.78 > 4.4)), 'no sync pulses'],
  [
    'pulses of another period',
    signal((us) => Number(us % 62.8 > 4.7)),
    'does not settle PAL or NTSC',
  ],
  [
    'a spike that decays, at the line rate',
    signal((us) => -Math.exp(-(us % 64) / 7)),
    'no sync pulses',
  ],
  ['inverted video', videoTrace({ gain: -1 }), 'upside down'],
  ['half a line', videoTrace({ lines: 0.5 }), 'Capture 200 µs or more'],
  ['too few samples', videoTrace({ rateMsps: 0.5, lines: 100 }), '2 µs apart'],
  ['peak detect', { ...videoTrace(), isPeakDetect: true }, 'peak-detect'],
])('%s is refused as no video', (_, trace, reason) => {
  expect(() => analyseVideo(trace)).toThrow(
    expect.objectContaining({ code: 'not-video', message: expect.stringContaining(reason) }),
  )
})
