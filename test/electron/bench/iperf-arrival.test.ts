// iperf3 counts only gaps as losses, so a run is judged by the bytes that arrived.
// The fixtures are on one line, and are not named .json, because some of them repeat their keys.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readIperf } from '../../../electron/formats/iperf'
import { iperfRun } from '../../support/iperf'
import { startBench, tempFolder } from '../../support/rig'
import { fileWith, iperfFile } from '../../support/traffic'

const fixture = (name) => join(import.meta.dirname, 'fixtures/iperf', `${name}.txt`)
const downlinkOf = async (bench) =>
  (await bench.call('signoff.get')).checks.find(({ id }) => id === 'downlink')
const near = (value) => expect.closeTo(value, -1)

function edited(name, edit) {
  const run = JSON.parse(readFileSync(fixture(name), 'utf8'))
  edit(run)
  return fileWith('downlink.json', JSON.stringify(run))
}

async function judged(path, cameraEnd = 'client') {
  const bench = await startBench()
  await bench.call('throughput.record', { path, cameraEnd })
  const { ways } = await bench.call('throughput.read', { path })
  return { ...ways.find(({ sender }) => sender === cameraEnd), ...(await downlinkOf(bench)) }
}

test.each([
  ['link-dies', 'client', 'fail', 15_273_033, 235_719 - 150_003],
  ['nothing-arrives-3.1.3', 'client', 'fail', 0, 235_719],
  ['nothing-arrives-3.9', 'client', 'fail', 0, 235_719],
  ['reverse-dies-3.9', 'server', 'fail', 15_273_033, 235_719 - 150_003],
  ['bidir-3.9', 'client', 'pass', 23_100_000, null],
  ['bidir-3.9', 'server', 'fail', 2_900_000, null],
  ['bidir-udp-server-3.9', 'client', 'fail', 23_073_935, 9100],
  ['server-3.9', 'client', 'pass', 24_000_480, 0],
  ['new-client-old-server', 'client', 'fail', 21_441_927, 5401],
])('%s from the %s is a %s', async (name, cameraEnd, status, receivedBps, lostPackets) => {
  expect(await judged(fixture(name), cameraEnd)).toMatchObject({
    status,
    receivedBps: expect.closeTo(receivedBps, -3),
    lostPackets,
  })
})

test('a few losses that a new client hides are not taken for packets in flight', async () => {
  const path = edited('new-client-old-server', ({ end }) => {
    end.sum_received.bytes = end.sum_sent.bytes - 30 * 1400
  })
  expect(await judged(path)).toMatchObject({ status: 'fail', lostPackets: 30 })
})

test.each([
  [20, 'pass', 0],
  [2000, 'fail', 2000],
])('with the last %d packets missing, a run is a %s', async (missing, status, lostPackets) => {
  const path = edited('link-dies', ({ end }) => {
    const packets = end.sum_sent.packets - missing
    const bytes = 1400 * packets
    Object.assign(end.sum_received, { packets, bytes, bits_per_second: (8 * bytes) / 110 })
  })
  expect(await judged(path)).toMatchObject({ status, lostPackets })
})

test("3.1.3 gives the receiver's count of packets", async () => {
  const withCount = (packets) =>
    edited('nothing-arrives-3.1.3', ({ end }) => Object.assign(end.sum, { packets, jitter_ms: 1 }))
  expect(await judged(withCount(235_719))).toMatchObject({ status: 'pass', lostPackets: 0 })
  expect(await judged(withCount(150_003))).toMatchObject({
    status: 'fail',
    receivedBps: near(15_273_033),
  })
})

test("a server's file, which does not know what was sent, shows a link that falls silent", async () => {
  const path = edited('server-3.9', ({ intervals, end }) => {
    for (const { streams, sum } of intervals.slice(7))
      for (const part of [...streams, sum]) Object.assign(part, { bytes: 0, packets: 0 })
    end.sum.packets = 150_003
  })
  expect(await judged(path)).toMatchObject({ status: 'fail', lostPackets: 4 * 21_429 })
})

test('a server that got nothing fails the link, and does not say that nothing was lost', async () => {
  const path = edited('server-3.9', ({ intervals }) => {
    for (const { streams } of intervals) Object.assign(streams[0], { bytes: 0, packets: 0 })
  })
  expect(await judged(path)).toMatchObject({ status: 'fail', receivedBps: 0, lostPercent: null })
})

test('an empty last interval, whose rate and loss are null, does no harm', async () => {
  const empty = { seconds: 0, bytes: 0, bits_per_second: null, lost_percent: null, sender: false }
  const path = edited('server-3.9', ({ intervals }) => intervals.push({ streams: [empty] }))
  expect(await judged(path)).toMatchObject({ status: 'pass', lostPackets: 0 })
})

describe('a sending client of 3.9, which is not told what arrived', () => {
  const withLoss = (lost) =>
    edited('nothing-arrives-3.9', ({ end }) =>
      Object.assign(end.sum, { jitter_ms: 0.2, lost_packets: lost, lost_percent: lost / 2357.19 }),
    )

  test("gives no received rate and no pass, and the server's file is asked for", async () => {
    expect(await judged(withLoss(0))).toMatchObject({
      status: 'missing',
      receivedBps: null,
      summary: expect.stringMatching(/was sent at 24.7 Mb\/s.*server's file/),
    })
  })

  test('still fails on the gaps that it was told of', async () => {
    expect(await judged(withLoss(9100))).toMatchObject({
      status: 'fail',
      receivedBps: null,
      summary: expect.stringContaining('lost at least 9,100 packets'),
    })
  })
})

test('the other direction of a server is unknown, and not what it sent', async () => {
  const { ways } = await readIperf(fixture('bidir-udp-server-3.9'))
  expect(ways[1]).toMatchObject({ sender: 'server', sentBps: near(24_000_480), receivedBps: null })
})

describe('a run that an earlier release stored', () => {
  async function opened(figures) {
    const bench = await startBench()
    const path = join(tempFolder(), 'a.linkbench')
    await bench.call('throughput.record', { path: iperfFile() })
    await bench.call('project.save', { path })
    const project = JSON.parse(readFileSync(path, 'utf8'))
    project.evidence[0].throughput = {
      name: 'downlink.json',
      protocol: 'UDP',
      durationS: 110,
      blockBytes: 1400,
      askedBps: 24e6,
      sentBps: 24e6,
      lostPackets: 0,
      lostPercent: 0,
      ...figures,
    }
    await bench.call('project.open', { path: fileWith('b.linkbench', JSON.stringify(project)) })
    return bench
  }

  test.each([
    ['60 % short', { receivedBps: 9.6e6 }, 'fail', '(60 %)'],
    ['2.5 % short', { receivedBps: 23.4e6 }, 'fail', '(2.5 %)'],
    ['timed 0.2 s longer', { durationS: 110.2, receivedBps: 23.956e6 }, 'pass', 'lost nothing'],
    ['with its sent rate as received', { askedBps: null, receivedBps: 24e6 }, 'missing', 'server'],
  ])('%s', async (_, figures, status, words) => {
    expect(await downlinkOf(await opened(figures))).toMatchObject({
      status,
      summary: expect.stringContaining(words),
    })
  })

  test('keeps its failure after a run of TCP', async () => {
    const bench = await opened({ receivedBps: 9.6e6 })
    const tcp = iperfRun({ test: { protocol: 'TCP' } })
    await bench.call('throughput.record', { path: fileWith('tcp.json', JSON.stringify(tcp)) })
    expect((await downlinkOf(bench)).status).toBe('fail')
  })
})
