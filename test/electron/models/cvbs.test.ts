import { slocSetupSchema } from '@shared/sloc/setup'
import { expect, test } from 'vitest'
import { analyseCvbs } from '../../../electron/models/sloc/cvbs'
import { PICTURES, VIDEO_STANDARDS, videoLine } from '../../../electron/models/sloc/video-signals'

const analyse = (change, pattern = 'bars') => analyseCvbs(slocSetupSchema.parse(change), pattern)

test.each([
  ['ntsc', -40, 40],
  ['pal', -43, 43],
])(
  "at 1 m, %s has the datasheet's bandwidth and SNR, and its own levels",
  (videoStandard, syncIre, burstIre) => {
    const { bandwidthMhz, snrDb, levels } = analyse({ lengthM: 1, videoStandard })
    expect(Math.abs(bandwidthMhz / 5.4 - 1)).toBeLessThan(0.05)
    expect(Math.abs(snrDb - 52.5)).toBeLessThan(1)
    expect(levels).toMatchObject({
      syncIre: expect.closeTo(syncIre, 0),
      whiteIre: expect.closeTo(100, 0),
      vpp: expect.closeTo(1, 2),
    })
    expect(Math.abs(levels.burstIre - burstIre)).toBeLessThan(2.5)
  },
)

test('the yellow bar of NTSC peaks at 100 IRE around a luma of 69', () => {
  const yellow = [...videoLine(VIDEO_STANDARDS.ntsc, PICTURES.bars).slice(530, 715)]
  expect(Math.max(...yellow)).toBeCloseTo(100, 0)
  expect((Math.max(...yellow) + Math.min(...yellow)) / 2).toBeCloseTo(69, 0)
})

test("PAL's 5.8 MHz packet comes out weaker than its 1 MHz one", () => {
  const { waveform } = analyse({ lengthM: 1, videoStandard: 'pal' }, 'multiburst')
  const swing = (fromUs) => {
    const levels = waveform.filter(([us]) => us > fromUs && us < fromUs + 3).map(([, ire]) => ire)
    return Math.max(...levels) - Math.min(...levels)
  }
  expect(swing(56.5) / swing(26.5)).toBeCloseTo(0.55, 1)
})

test('auto-gain gives 1 Vpp over a long cable, and full gain clips', () => {
  const { autoGain, levels } = analyse({ lengthM: 500 })
  expect(levels.vpp).toBeLessThan(0.9)
  expect(analyse({ lengthM: 500, cvbsGain: autoGain })).toMatchObject({
    levels: { vpp: expect.closeTo(1, 1), clips: false },
    warnings: [],
  })
  expect(analyse({ cvbsGain: 127 }).warnings[0]).toContain('clips')
})

test('two scope readings replace the assumed scale, and one only shifts it', () => {
  const scopeReadings = [
    { gain: 10, vpp: 0.5 },
    { gain: 50, vpp: 1.0 },
  ]
  expect(analyse({ scopeReadings, cvbsGain: 30 })).toMatchObject({
    isCalibrated: true,
    autoGain: 50,
    levels: { vpp: expect.closeTo(Math.SQRT1_2, 2) },
  })
  expect(analyse({ scopeReadings: scopeReadings.slice(1) })).toMatchObject({
    isCalibrated: false,
    autoGain: 50,
  })
})

// From the wire tables: 14 AWG copper has 8.3 Ω/km, and 23 AWG of 40 % conductivity 167 Ω/km.
test.each([
  ['rg11', 8.3],
  ['rg59-ccs', 167],
])(
  '500 m of %s divides the level between the 75 Ω ends, with a shield of up to 10 Ω/km',
  (cable, centreOhms) => {
    const { vpp } = analyse({ cable, lengthM: 500 }).levels
    expect(vpp).toBeLessThan(150 / (150 + centreOhms / 2))
    expect(vpp).toBeGreaterThan(150 / (150 + (centreOhms + 10) / 2))
  },
)
