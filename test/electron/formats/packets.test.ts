import { truncateSync, writeFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { capturedStreamSchema } from '@shared/sloc/stream'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { streamFile } from '../../../electron/bench/work/stream-file'
import { cameraPackets, pcapHeader, pcapngOf, pcapOf, pcapRecord } from '../../support/packets'
import { depth, SEED } from '../../support/rig'
import { fileWith } from '../../support/traffic'

const read = (bytes, camera = undefined) =>
  streamFile({ path: fileWith('camera.pcap', bytes), camera })
const codesOf = ({ findings }) => findings.map(({ code }) => code)

/** A queue's peak is the most by which any run of packets outdoes the link. */
function peakOf(packets, mbps) {
  const excess = (first, last) =>
    packets.slice(first, last + 1).reduce((total, { bytes }) => total + bytes, 0) -
    ((packets[last].us - packets[first].us) * mbps) / 8
  return Math.max(
    ...packets.flatMap((_, last) =>
      packets.slice(0, last + 1).map((_, first) => excess(first, last)),
    ),
  )
}

test('both formats, in both byte orders, give the backlog that theory does', async () => {
  const gaps = fc.array(
    fc.tuple(fc.integer({ min: 1, max: 900 }), fc.integer({ min: 80, max: 1514 })),
    { minLength: 2, maxLength: 40 },
  )
  const holds = async (drawn, write, isBig, isV6) => {
    let us = 999_000
    const packets = drawn.map(([gapUs, bytes]) => ({ us: (us += gapUs), bytes, isV6 }))
    const report = await read(write(packets, isBig))
    expect([report.packets, report.stream.camera]).toEqual([
      packets.length,
      isV6 ? '2001:db8::7' : '192.0.2.7',
    ])
    for (const { mbps, peakBacklogBytes } of report.rates)
      expect(peakBacklogBytes).toBeCloseTo(peakOf(packets, mbps), 0)
  }
  await fc.assert(
    fc.asyncProperty(gaps, fc.constantFrom(pcapOf, pcapngOf), fc.boolean(), fc.boolean(), holds),
    { ...SEED, numRuns: 60 },
  )
})

test('a burst from a faster port is paced at 100 Mb/s', async () => {
  const burst = Array.from({ length: 100 }, (_, us) => ({ us, bytes: 1226 }))
  const [, , , at36] = (await read(pcapOf(burst))).rates
  // Each frame takes 100 µs, in which the link drains 450 bytes.
  expect(at36).toMatchObject({
    bufferBytes: 100 * 1226 - 99 * 450,
    peakBacklogBytes: expect.closeTo(100 * 1226 - 99 * 4.5, 0),
  })
})

test('a merged frame needs the buffer of the packets that it was', async () => {
  const later = { us: 1e6, bytes: 100, isTcp: true }
  const merged = await read(pcapOf([{ us: 0, bytes: 54 + 40 * 1460, isTcp: true }, later]))
  const apart = await read(
    pcapOf([...new Array(40).fill({ us: 0, bytes: 1514, isTcp: true }), later]),
  )
  expect([merged.packets, codesOf(merged).at(-1)]).toEqual([2, 'merged-frames'])
  expect(merged.stream).toEqual(apart.stream)
})

test('the busiest sender is the camera unless another is named, and no payload is kept', async () => {
  const bytes = pcapOf(cameraPackets())
  const report = await read(bytes)
  expect([report.senders.map(({ address }) => address), codesOf(report)]).toEqual([
    ['192.0.2.7', '192.0.2.8'],
    [],
  ])
  expect(JSON.stringify(report)).not.toContain('SECRET')
  expect((await read(bytes, '192.0.2.8')).packets).toBe(150)
  await expect(read(bytes, '192.0.2.9')).rejects.toMatchObject({ code: 'no-such-sender' })
})

test.each([pcapOf, pcapngOf])(
  'a file cut at any byte keeps its whole packets, and says so',
  async (write) => {
    const packets = [0, 100, 200].map((us) => ({ us, bytes: 1000 }))
    const [two, three] = [write(packets.slice(0, 2)), write(packets)]
    for (let length = two.length + 1; length < three.length; length += 3) {
      const report = await read(three.subarray(0, length))
      expect([report.packets, codesOf(report)[0]]).toEqual([2, 'capture-cut'])
    }
  },
)

test('no packet is lost where one piece of a long file meets the next', async () => {
  const packets = Array.from({ length: 20_000 }, (_, index) => ({
    us: 500 * index,
    bytes: 1400,
    payload: 'x'.repeat(1001),
  }))
  for (const write of [pcapOf, pcapngOf])
    expect(await read(write(packets))).toMatchObject({ packets: 20_000, bytes: 28e6, findings: [] })
})

const few = cameraPackets(1, 3).slice(0, 12)

test.each([
  ['text', 'time,volts\n0,1\n1,2\n2,3\n3,4\n', 'not-a-capture'],
  ['a packed file', gzipSync(pcapOf(few)), 'not-a-capture'],
  ['no packet', pcapHeader(), 'empty-capture'],
  ['one packet', pcapOf(few.slice(0, 1)), 'capture-too-short'],
  ['Wi-Fi', Buffer.concat([pcapHeader(false, 127), pcapRecord(few[0])]), 'unknown-link-type'],
  [
    'two captures joined',
    pcapOf([...cameraPackets(1), ...cameraPackets(1)]),
    'capture-out-of-order',
  ],
  ['an impossible length', pcapOf([...few, { us: 1e6, bytes: 2 ** 31 }]), 'damaged-capture'],
])('%s is refused', async (_, bytes, code) => {
  await expect(read(bytes)).rejects.toMatchObject({ code })
})

test('a file over 2 GB is refused before it is read', async () => {
  const path = fileWith('large.pcap', pcapOf(few))
  truncateSync(path, 2 ** 31 + 1)
  await expect(streamFile({ path })).rejects.toMatchObject({ code: 'file-too-large' })
})

test('a damaged capture is refused, or gives a stream that a project can hold', async () => {
  const originals = [
    pcapOf(few),
    pcapngOf(few),
    pcapngOf(
      few.map((packet) => ({ ...packet, isV6: true, isTcp: true })),
      true,
    ),
  ]
  const place = fc.oneof(fc.nat(130), fc.nat())
  const edits = fc.array(fc.tuple(place, fc.oneof(fc.constantFrom(0, 0xff, 0x80), fc.nat(255))), {
    minLength: 1,
    maxLength: 6,
  })
  const path = fileWith('fuzz.pcap', '')
  const survives = async (original, changes) => {
    const bytes = Buffer.from(original)
    for (const [at, value] of changes) bytes[at % bytes.length] = value
    writeFileSync(path, bytes)
    const outcome = await streamFile({ path }).catch((error) => error)
    if (outcome instanceof Error) expect(outcome.kind, outcome.stack).toBe('input')
    else expect(capturedStreamSchema.safeParse(outcome.stream).error).toBe(undefined)
  }
  await fc.assert(fc.asyncProperty(fc.constantFrom(...originals), edits, survives), {
    ...SEED,
    numRuns: depth(1500),
  })
})
