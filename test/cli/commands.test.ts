import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { XMLParser } from 'fast-xml-parser'
import { describe, expect, test } from 'vitest'
import { linkbench } from '../support/cli'
import { BRIDGE_KINDS, KIT_KINDS, profileWith, tempFolder } from '../support/rig'

const FIXTURES = 'test/electron/formats/fixtures'
const anyNumber = expect.any(Number)

function profileFile(profile) {
  const path = join(tempFolder(), 'board.json')
  writeFileSync(path, JSON.stringify(profile))
  return path
}

describe.each(KIT_KINDS)('bringup --demo %s', (kit) => {
  test.each(BRIDGE_KINDS)('comes up on the %s', (bridge) => {
    const result = linkbench(`bringup --demo ${kit} --bridge ${bridge}`)
    expect(result).toMatchObject({ status: 0, linkUp: true, source: 'modelled', violations: [] })
    expect(result.steps.every(({ status, reason }) => status === 'done' && reason)).toBe(true)
  })

  test('says why with no cable', () => {
    expect(linkbench(`bringup --demo ${kit} --fault no-cable`)).toMatchObject({
      status: 1,
      linkUp: false,
      error: { message: expect.stringContaining('cable') },
    })
  })
})

test.each(BRIDGE_KINDS)('each hardware fault exits 3 with its own code on the %s', (bridge) => {
  const results = ['nack', 'stuck-bus', 'silent', 'unplug'].map((fault) =>
    linkbench(`bringup --demo sloc --bridge ${bridge} --fault ${fault}`),
  )
  expect(results.map(({ status, error }) => `${status} ${error.code}`)).toEqual([
    '3 i2c-nack',
    '3 bus-stuck',
    '3 bridge-silent',
    '3 unplugged',
  ])
})

test('reg gets, sets and dumps', () => {
  expect(linkbench('reg get --demo sloc 0Ah')).toMatchObject({
    status: 0,
    value: 0x13,
    usbRoundTrips: 2,
    fields: [{ name: 'Tx Link Datarate', meaning: '36 Mb/s' }],
  })
  expect(linkbench('reg set --demo sloc --bridge mcp2221 0x19 0b101')).toMatchObject({
    status: 0,
    value: 5,
    usbRoundTrips: 2,
  })
  expect(linkbench('reg dump --demo sloc').registers).toHaveLength(18)
})

test.each([
  ['reg set --demo sloc 0x44 0', 'read-only'],
  ['reg set --demo sloc 0x0a 0x12', 'reserved-code'],
  ['reg set --demo sloc 0x19 256', 'value-out-of-range'],
  // With a dead bus, any write before the refusal would exit 3.
  ['reg set --demo sloc --fault nack 0x44 0', 'read-only'],
  ['reg get --demo sloc zero', 'bad-number'],
  ['reg get --demo sloc --chip serializer 0', 'no-such-chip'],
  ['bringup', 'no-target'],
  ['bringup --demo other', 'usage'],
  ['bringup --demo sloc --cable cat6', 'bad-input'],
  ['bringup --demo serdes --pclk 51', 'bad-input'],
  ['bringup --demo serdes --rate 36', 'wrong-kit'],
  ['bringup --demo serdes --fault no-phy-link', 'bad-fault'],
  ['bringup --board missing.json', 'unreadable-file'],
  ['tune --demo sloc', 'wrong-kit'],
  ['ber --demo sloc --confidence 95', 'bad-input'],
  ['export --demo serdes --out unused', 'no-chip'],
  ['export --demo sloc --out unused --prefix a-b', 'bad-input'],
  ['export --demo sloc --out unused --rate 30', 'bad-input'],
  ['serve --port 70000', 'bad-port'],
  ['nonsense', 'usage'],
])('%s exits 2', (words, code) => {
  expect(linkbench(words)).toMatchObject({
    status: 2,
    error: { code, message: expect.any(String) },
  })
})

test('doctor names the first stage that fails', () => {
  expect(linkbench('doctor --demo serdes').status).toBe(0)
  const last = (fault) => {
    const { status, findings } = linkbench(`doctor --demo sloc --fault ${fault}`)
    return [status, findings.at(-1).code]
  }
  expect(['no-phy-link', 'no-cable', 'stuck-bus', 'silent'].map(last)).toEqual([
    [1, 'no-phy-link'],
    [1, 'no-carrier'],
    [3, 'bus-stuck'],
    [3, 'bridge-silent'],
  ])
})

test('tune recommends, verifies, and fails on a hopeless cable', () => {
  const rating = {
    txcn: anyNumber,
    eq: anyNumber,
    eyeHeightMv: anyNumber,
    eyeWidthUi: anyNumber,
    settings: 4096,
    source: 'modelled',
  }
  const tuned = linkbench('tune --demo serdes --cable cat6 --length 25 --pclk 50 --verify')
  expect(tuned).toMatchObject({
    status: 0,
    ...rating,
    board: { chosen: { txcn: tuned.txcn, eq: tuned.eq } },
  })
  expect(tuned.ber).toBeLessThan(1e-10)
  expect(linkbench('tune --demo serdes --length 100')).toMatchObject({
    status: 1,
    ...rating,
    ber: 0.5,
  })
})

test('tune needs no board, takes a cable file, and says when it cannot write', () => {
  const result = linkbench(
    'tune --channel',
    `${FIXTURES}/cable.s2p`,
    '--board',
    profileFile(profileWith('serdes', 'ft260')),
  )
  expect(result).toMatchObject({
    status: 0,
    nyquistLossDb: 11.5,
    note: expect.stringContaining('no register map'),
  })
})

test('eye models and counts, and channel reads', () => {
  const eye = linkbench('eye --demo serdes --txcn 0xF0 --eq 0 --length 42 --bits 2e6')
  expect(eye).toMatchObject({ status: 0, vodTransitionMv: 1100, vodOtherMv: 430, bits: 2e6 })
  expect(Math.abs(Math.log2(eye.errors / eye.bits / eye.ber))).toBeLessThan(1)
  expect(linkbench(`channel ${FIXTURES}/cable.s2p --at 5e8`)).toMatchObject({
    status: 0,
    ports: 2,
    points: 4,
    throughDb: expect.closeTo(-11.5, 6),
  })
  expect(linkbench(`channel ${FIXTURES}/cable.s2p --at 5e9`)).toMatchObject({
    status: 2,
    error: { code: 'outside-sweep' },
  })
})

test('rate recommends 36, applies, and fails when the stream does not fit', () => {
  const result = linkbench('rate --demo sloc --length 500 --apply')
  expect(result).toMatchObject({ status: 0, recommendedMbps: 36, board: { uplinkMbps: 4 } })
  expect(result.rates).toMatchObject(
    [21, 25, 28, 36].map((mbps) => ({
      mbps,
      reachM: anyNumber,
      marginDb: anyNumber,
      overflow: expect.any(Boolean),
    })),
  )
  expect(linkbench('rate --demo sloc --camera-mbps 50').status).toBe(1)
})

test('ber passes, fails and repeats by its seed', () => {
  const clean = linkbench('ber --demo sloc --target-ber 1e-8 --confidence 0.99')
  expect(clean).toMatchObject({
    status: 0,
    passed: true,
    errors: 0,
    source: 'modelled',
    direction: 'uplink',
  })
  expect(clean.berUpper * clean.bits).toBeCloseTo(4.6052, 3)
  const noisy = (seed) => linkbench(`ber --demo sloc --length 800 --seed ${seed}`)
  expect(noisy(1)).toMatchObject({ status: 1, passed: false, errors: noisy(1).errors })
  expect(noisy(2).errors).not.toBe(noisy(1).errors)
  expect(linkbench('ber --demo sloc --length 1500')).toMatchObject({
    status: 1,
    passed: false,
    bits: 0,
  })
})

test('export writes files that import reads back', () => {
  const { status, files } = linkbench(
    'export --demo sloc --chip tw3801 --format c --rate 25 --cvbs-gain 7 --out',
    join(tempFolder(), 'new'),
  )
  expect([status, files.map((path) => basename(path))]).toEqual([
    0,
    ['linkbench_config.c', 'linkbench_config.h'],
  ])
  const { format, writes, replay } = linkbench('import --replay', files[0])
  expect([format, replay.linkUp]).toEqual(['c', true])
  expect(writes.slice(0, 3)).toMatchObject([
    { device: 0x1c, address: 0x0a, value: 0x0c },
    { address: 0x01 },
    { address: 0x19, value: 7 },
  ])
})

test('import exits 1 when the file breaks a rule', () => {
  const path = join(tempFolder(), 'init.sh')
  writeFileSync(path, 'i2cset -y 1 0x1c 0x26 0')
  expect(linkbench('import', path)).toMatchObject({
    status: 1,
    writes: [{ address: 0x26 }],
    findings: [{ code: 'reserved-bits' }],
  })
})

test('a refused export writes nothing', () => {
  const folder = join(tempFolder(), 'new')
  expect([
    linkbench('export --demo sloc --cvbs-gain 128 --out', folder).status,
    existsSync(folder),
  ]).toEqual([2, false])
})

test.each([
  ['', 0, { tests: '7', failures: '0', errors: '0' }],
  [' --length 800', 1, { failures: '1', errors: '0' }],
  [' --fault stuck-bus', 3, { errors: '1', skipped: '6' }],
])('the production test%s exits %d, with JUnit XML', (flags, status, counts) => {
  const path = join(tempFolder(), 'result.xml')
  const result = linkbench(
    `test --demo sloc --project resources/examples/camera-500m-rg59.json${flags} --junit`,
    path,
  )
  expect(result).toMatchObject({ status, passed: status === 0 })
  const xml = new XMLParser({ ignoreAttributes: false, attributeNamePrefix: '' }).parse(
    readFileSync(path, 'utf8'),
  )
  expect(xml.testsuites.testsuite).toMatchObject(counts)
})

test("an option that a command's help leaves out still has its effect", () => {
  expect(linkbench('reg get 0x19 --demo sloc --cvbs-gain 72')).toMatchObject({
    status: 0,
    value: 72,
  })
  expect(linkbench('powerdown --demo serdes --rate 36').error.code).toBe('wrong-kit')
})
