import { describe, expect, test } from 'vitest'
import { streamFile } from '../../../electron/bench/work/stream-file'
import { analyseVideo } from '../../../electron/models/video/analyser'
import { cameraPackets, pcapOf } from '../../support/packets'
import { startBench } from '../../support/rig'
import { fileWith } from '../../support/traffic'
import { videoCsv, videoTrace } from '../../support/video'

async function kept(csv, sloc = {}) {
  const bench = await startBench()
  await bench.call('project.update', { sloc })
  await bench.call('video.readFile', { path: fileWith('video.csv', csv) })
  await bench.call('video.keep')
  return (await bench.call('signoff.get')).checks.find(({ id }) => id === 'video')
}

describe("the camera's own level, given for the far end of 500 m", () => {
  test.each([0, 10, 20, 30, 40, 50, 110, 127])('gets a warning at gain %d', async (cvbsGain) => {
    expect((await kept(videoCsv(), { lengthM: 500, cvbsGain })).cautions).toEqual([
      expect.objectContaining({
        code: 'check-termination',
        message: expect.stringContaining("camera's end"),
      }),
    ])
  })

  test('gets none where the model expects that level', async () => {
    expect((await kept(videoCsv(), { lengthM: 500, cvbsGain: 76 })).cautions).toEqual([])
  })
})

describe('samples with no value', () => {
  const above = (limitV, mark) => (volts) => (volts > limitV ? mark : volts)

  test.each(['9.9E+37', 'NaN', ''])('a white written as "%s" does not pass', async (mark) => {
    const csv = videoCsv({ shape: above(0.69, 9) }).replaceAll(',9.0000', `,${mark}`)
    expect(await kept(csv)).toMatchObject({
      status: 'missing',
      summary: expect.stringContaining('White is unknown: it is cut off'),
    })
  })

  test.each([NaN, Infinity])('a brighter area than the white that is seen is %d', (mark) => {
    const trace = videoTrace()
    // The last bar of each line, which is black otherwise. The trace starts 20 µs into a line.
    const volts = trace.volts.map((value, index) => {
      const us = (20 + index / 25) % 64
      return us > 56 && us < 62 ? mark : value
    })
    expect(analyseVideo({ ...trace, volts }).reading.unknown).toEqual({ whiteV: 'clipped' })
  })

  test('a sync tip that is half gone is cut off', () => {
    const trace = videoTrace({ noiseV: 0.01, shape: (volts) => (volts < -0.3 ? NaN : volts) })
    expect(analyseVideo(trace).reading.unknown.syncV).toBe('clipped')
  })

  test('empty rows at the end of a record hide nothing', () => {
    const trace = videoTrace()
    trace.volts.fill(NaN, -1000)
    expect(analyseVideo(trace).reading.whiteV).toBeCloseTo(0.7, 2)
  })
})

test('a mean rate that was adjusted for merged frames says so', async () => {
  const packets = cameraPackets().map((packet) => ({ ...packet, bytes: 4 * packet.bytes }))
  const { findings } = await streamFile({ path: fileWith('camera.pcap', pcapOf(packets)) })
  expect(findings.find(({ code }) => code === 'merged-frames').message).toMatch(
    /mean rate from [\d.]+ to [\d.]+ Mb\/s/,
  )
})
