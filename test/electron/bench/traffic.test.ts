import { join } from 'node:path'
import { slocSetupSchema } from '@shared/sloc/setup'
import { iperfCommand } from '@shared/sloc/throughput'
import { describe, expect, test } from 'vitest'
import { readIperf } from '../../../electron/formats/iperf'
import { cameraPackets, pcapOf } from '../../support/packets'
import { boardBench, profileWith, startBench, tempFolder } from '../../support/rig'
import { iperfRun } from '../../support/iperf'
import { fileWith, iperfFile } from '../../support/traffic'

const checkOf = async (bench, wanted) =>
  (await bench.call('signoff.get')).checks.find(({ id }) => id === wanted)
const record = (bench, options, cameraEnd = undefined) =>
  bench.call('throughput.record', { path: iperfFile(options), cameraEnd })
const TCP = { protocol: 'TCP', blksize: 131072, target_bitrate: 0 }

describe('iperf3 as evidence for the downlink', () => {
  test.each([
    [{}, 'pass', []],
    [{ seconds: 3 }, 'pass', ['throughput-only']],
    [{ test: TCP }, 'pass', ['throughput-only']],
    [{ lost: 1, seconds: 400 }, 'pass', []],
    [{ lost: 1 }, 'missing', []],
    [{ lost: 40 }, 'fail', []],
    [{ mbps: 5 }, 'missing', []],
    [{ mbps: 5, test: TCP }, 'fail', []],
    [{ mbps: 5, test: { ...TCP, target_bitrate: 5e6 } }, 'missing', []],
    [{ mbps: 0, test: TCP }, 'fail', []],
    [{ mbps: 94 }, 'missing', []],
    // A third of 50 Mb/s is lost because the link has only 36.
    [{ mbps: 50, lost: 190_000 }, 'missing', []],
    [{ mbps: 50, lost: 400_000 }, 'fail', []],
  ])('%j is %s', async (options, status, cautions) => {
    const bench = await startBench()
    await record(bench, options, 'client')
    const check = await checkOf(bench, 'downlink')
    expect([check.status, check.source, check.cautions.map(({ code }) => code)]).toEqual([
      status,
      'measured',
      cautions,
    ])
  })

  test.each([
    ['a run that may be the uplink', { mbps: 9 }, undefined, 'which-end'],
    ['a run towards the camera', { test: { reverse: 1 } }, 'client', 'wrong-direction'],
    ['a run that was stopped', { change: { error: 'interrupt' } }, 'client', 'iperf-failed'],
    ['a run with no end', { change: { end: {} } }, 'client', 'no-throughput'],
    [
      'a run on one machine',
      {
        change: {
          start: { ...iperfRun().start, connected: [{ local_host: '::1', remote_host: '::1' }] },
        },
      },
      'client',
      'iperf-loopback',
    ],
    ['other JSON', { change: { start: 5 } }, 'client', 'not-iperf'],
  ])('%s is no evidence', async (_, options, cameraEnd, code) => {
    const bench = await startBench()
    await expect(record(bench, options, cameraEnd)).rejects.toMatchObject({ code })
    expect(bench.state.project.evidence).toEqual([])
  })

  test('it completes the sign-off of a board with no far end, until the link or the camera changes', async () => {
    const { bench } = await boardBench(profileWith('sloc', 'cp2112'), {
      lengthM: 50,
      targetBer: 1e-7,
    })
    expect((await bench.call('signoff.run', {})).verdict).toBe('open')
    expect(await checkOf(bench, 'downlink')).toMatchObject({
      screen: 'stream',
      summary: expect.stringContaining('iperf3'),
    })
    await record(bench, { mbps: 20 })
    expect(await bench.call('signoff.get')).toMatchObject({ verdict: 'pass', source: 'measured' })
    await bench.call('project.update', { sloc: { cameraMbps: 25 } })
    expect((await checkOf(bench, 'downlink')).status).toBe('missing')
    await bench.call('project.update', { sloc: { cameraMbps: 8, rateMbps: 25 } })
    expect((await checkOf(bench, 'downlink')).status).toBe('stale')
    // The board still holds 36 Mb/s, so that is what a run is about.
    await record(bench, { mbps: 19 })
    expect((await checkOf(bench, 'downlink')).status).toBe('stale')
  })

  test('neither it nor a count hides a failure of the other', async () => {
    const withFarEnd = profileWith('sloc', 'cp2112', (profile) => {
      profile.boards[0].chips.push({ role: 'tw3811', address: 0x1d })
      profile.assumeTw3811Registers = true
    })
    const status = async ({ bench }) => (await checkOf(bench, 'downlink')).status
    const bad = await boardBench(withFarEnd, { targetBer: 1e-7 }, { lengthM: 740 })
    await bad.bench.call('signoff.run', {})
    await record(bad.bench, {})
    const good = await boardBench(withFarEnd, { targetBer: 1e-7 })
    await record(good.bench, { lost: 5000 })
    await good.bench.call('signoff.run', { checks: ['downlink'] })
    expect([await status(bad), await status(good)]).toEqual(['fail', 'fail'])
  })

  test('the command that is shown earns a pass with no caution, at each rate', async () => {
    for (const rateMbps of [21, 25, 28, 36]) {
      const [, mbps, seconds] = /-b ([\d.]+)M .* -t (\d+)/
        .exec(iperfCommand(slocSetupSchema.parse({ rateMbps })))
        .map(Number)
      const bench = await startBench()
      await bench.call('project.update', { sloc: { rateMbps } })
      await record(bench, { mbps, seconds })
      expect(await checkOf(bench, 'downlink')).toMatchObject({ status: 'pass', cautions: [] })
      await record(bench, { mbps, seconds, lost: 30 })
      expect((await checkOf(bench, 'downlink')).status).toBe('fail')
    }
  })

  test("an old version's one sum is what was sent, and a streamed file reads as a whole one", async () => {
    const sum = { seconds: 2, bits_per_second: 30e6, lost_packets: 100, lost_percent: 25 }
    expect((await readIperf(iperfFile({ change: { end: { sum } } }))).ways).toMatchObject([
      { sentBps: 30e6, receivedBps: null },
    ])
    const { start, end } = iperfRun()
    const lines = Object.entries({ start, interval: {}, end }).map(([event, data]) =>
      JSON.stringify({ event, data }),
    )
    expect(await readIperf(fileWith('downlink.json', lines.join('\n')))).toEqual(
      await readIperf(iperfFile()),
    )
  })
})

test('a captured stream takes the place of the typed one, through a save and until an undo', async () => {
  const bench = await startBench()
  const bufferKb = async () => (await bench.call('sloc.ratePlan')).rates[3].peakBufferKb
  const typedKb = await bufferKb()
  await bench.call('signoff.rateDesign')
  await bench.call('stream.use', { path: fileWith('camera.pcap', pcapOf(cameraPackets(6, 300))) })
  expect((await checkOf(bench, 'design')).status).toBe('stale')
  // 300 frames of 1442 bytes, 117.28 µs apart, of which the link drains 4.5 bytes a µs.
  const neededKb = expect.closeTo((300 * 1442 - 299 * 117.28 * 4.5) / 1000, 0)
  expect(await bufferKb()).toEqual(neededKb)
  await bench.call('signoff.rateDesign')
  expect(await checkOf(bench, 'design')).toMatchObject({
    status: 'pass',
    cautions: [{ code: 'buffer-may-overflow' }],
  })
  const path = join(tempFolder(), 'a.linkbench')
  await bench.call('project.save', { path })
  await bench.call('project.undo')
  expect(await bufferKb()).toBe(typedKb)
  await bench.call('project.open', { path })
  expect(await bufferKb()).toEqual(neededKb)
})
