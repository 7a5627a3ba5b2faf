// The measurement samples, against the values that other tools gave for them.
import { readdirSync, readFileSync } from 'node:fs'
import { Readable } from 'node:stream'
import { describe, expect, test } from 'vitest'
import { streamFile } from '../../electron/bench/work/stream-file'
import { videoFile } from '../../electron/bench/work/video-file'
import { measurementKind } from '../../electron/formats/measurement-kind'
import { readScopeFile } from '../../electron/formats/scope/scope-file'
import { range } from '../../electron/models/statistics'
import { analyseVideo } from '../../electron/models/video/analyser'
import { DIALECTS, voltsOf } from '../../electron/scopes/dialects'
import { Scpi } from '../../electron/scopes/scpi'
import { linkbench } from '../support/cli'
import { referencePath } from '../support/environment'
import { roughened } from '../support/video'

const sample = (name) => referencePath('samples', 'measurements', name)
const EXPECTED = JSON.parse(readFileSync(sample('expected.json'), 'utf8'))
const TOLERANCES = { syncV: 0.02, whiteV: 0.02, burstVpp: 0.05 }
const errorOf = (value, expected) => (value === expected ? 0 : Math.abs(value / expected - 1))

test('every sample has its expected values', () => {
  for (const folder of ['scope', 'scpi', 'pcap', 'iperf3'])
    expect(
      readdirSync(sample(folder))
        .map((name) => `${folder}/${name}`)
        .sort(),
    ).toEqual(Object.keys(EXPECTED[folder]).sort())
})

test.each(Object.entries(EXPECTED.scope))(
  '%s is read',
  async (name, { rows, startS, intervalS, channels }) => {
    const file = await videoFile({ path: sample(name) })
    const close = (volts) => expect.closeTo(volts, 5)
    expect(file.rows).toBe(rows)
    expect(file.traces).toEqual(
      Object.entries(channels).map(([name, { samples, minV, maxV }]) => ({
        name,
        samples,
        minV: close(minV),
        maxV: close(maxV),
      })),
    )
    expect(Math.max(errorOf(file.intervalS, intervalS), errorOf(file.startS, startS))).toBeLessThan(
      0.001,
    )
    if (!EXPECTED.cvbs[name])
      expect(file.refusal.code).toBe(intervalS ? 'not-video' : 'no-time-base')
    expect(await measurementKind(sample(name))).toBe(name.includes('rs-rtp') ? null : 'scope')
  },
)

describe('video levels', () => {
  const ROUGH_RUNS = 200

  /** The largest error, in tolerances. */
  function strainOf(reading, expected) {
    expect(expected.standard).toContain(reading.standard)
    const names = Object.keys(TOLERANCES).filter((name) => name in expected)
    return Math.max(
      ...names.map((name) => errorOf(reading[name], expected[name]) / TOLERANCES[name]),
    )
  }

  test.each(Object.entries(EXPECTED.cvbs))(
    '%s, as it is and with noise, 8-bit steps and an offset',
    async (name, expected) => {
      const { traces, intervalS } = await readScopeFile(sample(name))
      const strainWith = (volts) =>
        strainOf(analyseVideo({ name, volts, intervalS }).reading, expected)
      expect(strainWith(traces[0].volts)).toBeLessThan(0.3)
      const strains = range(ROUGH_RUNS).map((seed) => strainWith(roughened(traces[0].volts, seed)))
      const missed = strains.filter((strain) => strain > 1).length
      console.log(
        `${name}: ${missed} of ${ROUGH_RUNS} outside, and at worst ${Math.max(...strains).toFixed(2)} tolerances`,
      )
      // Three lines of a 200 mV burst leave a standard error of 1.8 %, so about one in 200 must miss 5 %.
      expect(missed).toBeLessThanOrEqual(ROUGH_RUNS / 50)
      expect(Math.max(...strains)).toBeLessThan(1.5)
    },
  )
})

describe("live scopes' scaling", () => {
  const [rigol, , tektronix] = DIALECTS
  const answering = (answerTo) => ({ ask: async (query) => answerTo(query) })

  test("gives a real Rigol's own volts", async () => {
    const real = JSON.parse(readFileSync(sample('scpi/rigol-dho824-codes.json'), 'utf8'))
    const preamble = `1,2,1500,1,${real.xincrement},${real.xorigin},0,${real.yincrement},${real.yorigin},${real.yreference}`
    const volts = voltsOf(real.codes, await rigol.readScale(answering(() => preamble)))
    expect(volts).toHaveLength(1500)
    expect(
      Math.max(...volts.map((value, index) => Math.abs(value - real.volts[index]))),
    ).toBeLessThan(2e-6)
  })

  test("gives a real Tektronix's own volts, from its own block", async () => {
    const bytes = readFileSync(sample('scpi/tek-mdo4104c-ch1.isf'))
    const start = bytes.indexOf('#6')
    const field = (query) =>
      new RegExp(`;${query.slice(5, -1)} ([^;]+)`).exec(bytes.toString('latin1', 0, start))[1]
    const data = await new Scpi(Readable.from([bytes.subarray(start)]), 5000).askBlock('CURV?')
    const scale = await tektronix.readScale(answering(field))
    const volts = voltsOf(
      range(data.length / 2).map((index) => data.readInt16BE(2 * index)),
      scale,
    )
    const saved = await readScopeFile(sample('scope/tek-mdo4104c.csv'))
    expect([volts.length, scale.intervalS, Math.min(...volts), Math.max(...volts)]).toEqual([
      100_000,
      2e-8,
      Math.fround(-0.24),
      Math.fround(5.44),
    ])
    expect(volts.subarray(0, 2000)).toEqual(saved.traces[0].volts)
  })
})

test.each(Object.entries(EXPECTED.pcap))(
  '%s gives its backlog to the byte',
  async (name, whole) => {
    const path = sample(name)
    const camera = await streamFile({ path })
    const directions = [[camera, whole.videoDirection ?? whole]]
    if (whole.otherDirection)
      directions.push([
        await streamFile({ path, camera: camera.senders[1].address }),
        whole.otherDirection,
      ])
    for (const [
      report,
      { packets, bytes, largestFrame, durationS, meanBps, ...peaks },
    ] of directions) {
      expect(report).toMatchObject({
        packets,
        bytes,
        largestFrame,
        durationS: expect.closeTo(durationS, 8),
        meanBps: expect.closeTo(meanBps, 0),
      })
      for (const rate of report.rates)
        for (const key of ['peakBacklogBytes', 'peakBacklogBytesAt100M'])
          expect(rate[key]).toBeCloseTo(peaks[key][rate.mbps], 0)
    }
    expect([camera.mergedFrames, await measurementKind(path)]).toEqual([
      whole.framesOver1514 ?? 0,
      'packets',
    ])
  },
)

test.each(Object.entries(EXPECTED.iperf3))(
  '%s gives its rates',
  async (name, { error, ...figures }) => {
    const result = linkbench('throughput', sample(name))
    expect(result).toMatchObject({ ...figures, failure: error })
    expect(result.status).toBe(figures.receivedBps === null ? 2 : figures.lostPackets ? 1 : 0)
    expect(await measurementKind(sample(name))).toBe('iperf')
  },
)
