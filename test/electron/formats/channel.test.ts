import { readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { serdesSetupSchema } from '@shared/serdes/setup'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readChannel } from '../../../electron/formats/cable/channel-file'
import { decodeText } from '../../../electron/formats/io/text-file'
import { checkPairFile, SerdesLink } from '../../../electron/models/serdes/link'
import { SEED, tempFolder } from '../../support/rig'
import { CSV_SAVED_AS, SAVED_AS } from '../../support/saved-as'
import { parseChannel } from '../../support/parse-channel'

const fixture = (name) => readFileSync(join(__dirname, 'fixtures', name), 'utf8')
const at = (text, name, atHz, pairing) => parseChannel(text, name, { atHz, pairing })

test.each(Object.keys(SAVED_AS))('a 2-port file has S21 second: %s', (variant) => {
  expect(at(decodeText(SAVED_AS[variant](fixture('cable.s2p'))), 'a.s2p', 5e8)).toMatchObject({
    ports: 2,
    points: 4,
    throughDb: expect.closeTo(-11.5, 9),
  })
})

test.each(Object.keys(CSV_SAVED_AS))('a loss table: %s', (variant) => {
  expect(at(decodeText(CSV_SAVED_AS[variant](fixture('loss.csv'))), 'a.csv', 62.5e6)).toMatchObject(
    { points: 6, throughDb: -15.4, cable: { lengthM: 100 } },
  )
})

test.each([
  ['Freq (GHz),Loss (dB/100ft)\n0.1,2\n1,7', 30.48],
  ['f/MHz;Insertion loss dB per m\n1000;7\n100;2,5', 1],
  ['Frequency,Attenuation\nMHz,dB/100m\n100,2\n1000,7', 100],
  ['frequency_hz,s21_db\n1e8,-2\n1e9,-7', undefined],
  ['MHz,dB/km\n100 MHz,2.5 dB\n"1,000",7', 1000],
])('the units of %j come from its header', (text, lengthM) => {
  const { throughDb, cable } = at(text, 'a.csv', 1e9)
  expect([throughDb, cable.lengthM]).toEqual([-7, lengthM])
})

test('any unit, format and line wrapping give the same loss', () => {
  const formats = {
    RI: (m, a) => [m * Math.cos(a), m * Math.sin(a)],
    MA: (m, a) => [m, (a * 180) / Math.PI],
    DB: (m, a) => [20 * Math.log10(m), (a * 180) / Math.PI],
  }
  const inputs = [
    fc.constantFrom(['Hz', 1], ['kHz', 1e3], ['MHZ', 1e6], ['ghz', 1e9]),
    fc.constantFrom(...Object.keys(formats)),
    fc.integer({ min: 1, max: 99 }),
    fc.constantFrom(' ', '\t', '\n ! wrapped\n'),
  ]
  fc.assert(
    fc.property(...inputs, ([unit, hz], format, percent, gap) => {
      const pairs = [0.1, percent / 100, 0.2, 0.3].map((magnitude) =>
        formats[format](magnitude, percent).join(' '),
      )
      expect(
        at(` # ${format} ${unit} R 50.0 S\n${2e9 / hz} ${pairs.join(gap)}`, 'a.S2P', 2e9).throughDb,
      ).toBeCloseTo(20 * Math.log10(percent / 100), 9)
    }),
    SEED,
  )
})

// Two lines of 0.5 with -0.1 across: SDD21 is (0.5 + 0.1 + 0.1 + 0.5) / 2.
const SDD21_DB = 20 * Math.log10(0.6)
const ri = (rows) => rows.map((row) => row.map((value) => `${value} 0`).join(' ')).join('\n')
const LINES_12_34 = [
  [0, 0.5, 0, -0.1],
  [0.5, 0, -0.1, 0],
  [0, -0.1, 0, 0.5],
  [-0.1, 0, 0.5, 0],
]
const LINES_13_24 = [
  [0, 0, 0.5, -0.1],
  [0, 0, -0.1, 0.5],
  [0.5, -0.1, 0, 0],
  [-0.1, 0.5, 0, 0],
]
const version2 = (keywords, data) =>
  `[Version] 2.0\n# GHz S RI\n${keywords}\n[Number of Frequencies] 1\n[Network Data]\n1 ${data}\n[End]\n`

test('the pair numbering is detected, and can be changed', () => {
  expect(at(`# GHz S RI\n1 ${ri(LINES_12_34)}`, 'a.s4p', 1e9)).toMatchObject({
    pairing: '13_24',
    throughDb: expect.closeTo(SDD21_DB, 9),
  })
  expect(at(`# GHz S RI\n1 ${ri(LINES_13_24)}`, 'a.s4p', 1e9)).toMatchObject({
    pairing: '12_34',
    throughDb: expect.closeTo(SDD21_DB, 9),
  })
  expect(at(`# GHz S RI\n1 ${ri(LINES_13_24)}`, 'a.s4p', 1e9, '13_24').throughDb).toBeCloseTo(
    -20,
    9,
  )
})

test.each([
  [
    'an upper matrix',
    '[Number of Ports] 4\n[Matrix Format] Upper',
    ri(LINES_12_34.map((row, index) => row.slice(index))),
  ],
  [
    'a lower matrix',
    '[Number of Ports] 4\n[Reference] 50 50 ! two\n50 50\n[Matrix Format] Lower',
    ri(LINES_13_24.map((row, index) => row.slice(0, index + 1))),
  ],
  [
    'row order',
    '[Number of Ports] 2\n[Two-Port Data Order] 12_21\n[Begin Information]\nwords\n[End Information]',
    ri([[0, 0.1, 0.6, 0]]),
  ],
  [
    'mixed-mode data',
    '[Number of Ports] 4\n[Mixed-Mode Order] D1,3 C1,3 D2,4 C2,4',
    ri([
      [0, 0, 0.1, 0],
      [0, 0, 0, 0],
      [0.6, 0, 0, 0],
      [0, 0, 0, 0],
    ]),
  ],
])('version 2 with %s', (_, keywords, data) => {
  expect(at(version2(keywords, data), 'a.ts', 1e9).throughDb).toBeCloseTo(SDD21_DB, 9)
})

test.each([
  ['a.s2p', '! x\n# GHz Z RI\n1 0 0 0 0 0 0 0 0', /Line 2: these are Z-parameters/],
  ['a.s3p', '# GHz S RI\n1 0 0', /3 ports/],
  ['a.s2p', '#\n1 0 0 1 0 1 0 0 0\n2 0 0 1 0 x 0 0 0', /Line 3: "x" is not a number/],
  ['a.s2p', '#\n1 0 0 1 0 1 0 0 0\n2 0 0 1', /Line 3: the data ends in the middle/],
  ['a.s2p', '#\n1 0 0 1 0 1 0 0\n2 0 0 1 0 1 0 0 0', /Line 3: a 2-port point has 9 numbers/],
  ['a.csv', 'Frequency,Loss (dB)\n1,2\n2,3', /no unit/],
  ['a.csv', 'MHz;dB\n100;2\n1,000;7', /Line 3: "1,000" could have decimals or thousands/],
  ['a.csv', 'MHz,dB\n100,2,5\n200,7', /Line 2: this row has more cells/],
  ['a.csv', 'MHz,dB\n100,2\n100,7', /Line 3.*given before/],
  ['a.csv', '1,2\n3,4', /needs a header/],
])('%s %j is refused', (name, text, message) => {
  expect(() => parseChannel(text, name)).toThrow(message)
})

test('a file over 64 MB is refused', async () => {
  const path = join(tempFolder(), 'huge.s2p')
  writeFileSync(path, '')
  truncateSync(path, 64 * 2 ** 20 + 1)
  await expect(readChannel({ path })).rejects.toThrow(/limit of 64 MB/)
})

test('a sweep that stops too low is refused for the clock that needs more', () => {
  const { cable } = parseChannel(
    fixture('cable.s2p').split('\n').slice(0, 4).join('\n'),
    'short.s2p',
  )
  const setup = (pclkMhz) =>
    serdesSetupSchema.parse({ cable: 'file', cableFile: { ...cable, lengthM: 15 }, pclkMhz })
  expect(() => checkPairFile(setup(10))).not.toThrow()
  expect(() => checkPairFile(setup(50))).toThrow(
    /Line 4: short.s2p stops at 100 MHz.*reach 500 MHz/,
  )
})

test("a table typed from Cat6's datasheet behaves like Cat6", () => {
  const margin = (change) =>
    new SerdesLink(serdesSetupSchema.parse({ lengthM: 25, ...change }))
      .receive({ txcn: 0xf8, eq: 1 })
      .marginDb()
  expect(
    margin({ cable: 'file', cableFile: parseChannel(fixture('loss.csv'), 'a.csv').cable }),
  ).toBeCloseTo(margin({ cable: 'cat6' }), 0)
})
