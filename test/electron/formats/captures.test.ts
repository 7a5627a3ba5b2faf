import fc from 'fast-check'
import { expect, test } from 'vitest'
import { BusStream } from '../../../electron/formats/import/bus-stream'
import { parseCapture } from '../../../electron/formats/import/read-capture'
import { Reading } from '../../../electron/formats/io/reading'
import { CAPTURE_WRITERS } from '../../support/captures'
import { imported, problemsOf } from '../../support/imports'
import { triples, valuesOf } from '../../support/reader-cases'
import { SEED } from '../../support/rig'

const write = fc.tuple(fc.constantFrom(0x1c, 0x50, 0x39), fc.nat(255), fc.nat(255))
const GAIN = [0x1c, 0x19, 0x40]

test.each(Object.keys(CAPTURE_WRITERS))(
  '%s gives back the writes that were put in it',
  (format) => {
    const { head = '', each, tail = '' } = CAPTURE_WRITERS[format]
    fc.assert(
      fc.property(fc.array(write, { maxLength: 20 }), (more) => {
        const writes = [GAIN, ...more]
        const report = imported(head + writes.map(each).join('') + tail)
        expect([triples(report), report.lines.reported]).toEqual([writes, 0])
      }),
      SEED,
    )
  },
)

test.each(Object.keys(CAPTURE_WRITERS))(
  '%s does not pass over a line that it cannot read',
  (format) => {
    const { head = '', each, tail = '' } = CAPTURE_WRITERS[format]
    const before = head + each(GAIN, 0)
    const line = before.split('\n').length
    let said
    try {
      said = problemsOf(imported(`${before}poke 0x1c <0x0a 0x13\n${each(GAIN, 1)}${tail}`)).join()
    } catch (error) {
      said = error.message
    }
    expect(said).toMatch(new RegExp(`(@|Line )${line}\\b`))
  },
)

const sigrok = (decoder, ...events) => events.map((event) => `${decoder}: ${event}\n`).join('')

test.each([
  [
    'sigrok',
    sigrok(
      'i2c-1',
      'Start',
      'Address write: 1C',
      'ACK',
      'Data write: 0A',
      'ACK',
      'Data write: 13',
      'NACK',
      'Stop',
    ),
  ],
  [
    'Logic 1',
    'Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0.1,0,0x1C,0x0A,Write,ACK\n0.1001,0,0x1C,0x13,Write,NAK\n',
  ],
  [
    'a search',
    'Time [s], Analyzer Name, Decoded Protocol Result\n0.1,I2C,Setup Write to [0x38] + ACK\n0.2,I2C,0x0A + ACK\n0.3,I2C,0x13 + NAK\n',
  ],
  [
    'ftrace',
    'sh-1 [000] 1.0: i2c_write: i2c-1 #0 a=01c f=0000 l=2 [0a-13]\nsh-1 [000] 1.1: i2c_result: i2c-1 n=1 ret=-121\n',
  ],
])('a byte that was not acknowledged is not written: %s', (_, text) => {
  const report = imported(text)
  expect(report.writes).toEqual([])
  expect(problemsOf(report).join()).toMatch(/nack/)
})

test('the bytes before a refused one are written, once', () => {
  const taken = ['Address write: 1C', 'Data write: 01', 'Data write: 02'].flatMap((event) => [
    event,
    'ACK',
  ])
  const report = imported(sigrok('i2c-1', 'Start', ...taken, 'Data write: 03', 'NACK', 'Stop'))
  expect(triples(report)).toEqual([[0x1c, 1, 2]])
})

test('a file is refused at its first transfer over 2.5 million', () => {
  const stream = new BusStream(new Reading(''))
  stream.write(1, 0x50, Array(1 + 2_500_000).fill(0))
  expect(() => stream.write(1, 0x50, [0, 0])).toThrow(/2,500,000 transfers at most/)
})

test('two buses that overlap stay apart, and only one chip is decoded', () => {
  const [camera, host] = [
    ['i2c-1', '19', '40'],
    ['i2c-2', '0A', '13'],
  ].map(([bus, register, value]) =>
    ['Start', 'Address write: 1C', `Data write: ${register}`, `Data write: ${value}`, 'Stop'].map(
      (event) => sigrok(bus, event),
    ),
  )
  const report = imported(camera.map((event, at) => event + host[at]).join(''))
  expect(triples(report)).toEqual([GAIN, [0x1c, 0x0a, 0x13]])
  expect([[...report.finalValues], problemsOf(report).join()]).toEqual([
    [[0x19, 0x40]],
    expect.stringMatching(/two-buses/),
  ])
})

test.each([
  [
    'comments',
    'static const struct reg_sequence a[] = {\n{ 0x0a, 0x13 },\n// { 0x0a, 0x0c },\n/* { 1, 2 }, */ { 0x19, 64 },\n};',
  ],
  [
    '#if 0',
    'static const u8 a[][2] = {\n{0x0a, 0x13},\n#if 0\n{0x0a, 0x0c},\n#endif\n{0x19, 0x40u},\n};',
  ],
  [
    'names',
    '#define RATE 0x0a\n#define GAIN (0x10 + 9)\nstatic const struct reg_sequence a[] = {\n{ RATE, 0x13 },\n{ .reg = GAIN, .def = 1 << 6 },\n};',
  ],
])('a C table with %s', (_, text) => {
  expect(triples(imported(text, { chip: 'tw3801' }))).toEqual([
    [null, 0x0a, 0x13],
    [null, 0x19, 0x40],
  ])
})

test('an entry of a C table that cannot be worked out is named', () => {
  const text = 'static const struct reg_sequence a[] = {\n{ 0x0a, 0x13 },\n{ REG_GAIN, 0x40 },\n};'
  expect(() => imported(text)).toThrow(/Line 3: "REG_GAIN" has no value/)
})

test("U-Boot's writes are read, and a register that regmap could not read is unknown", () => {
  expect(triples(imported('=> i2c dev 1\n=> i2c mw 1c 19 40\n'))).toEqual([GAIN])
  expect(valuesOf(imported('0a: 13\n19: XX\n'))).toEqual({ 0x0a: 0x13, 0x19: null })
})

test('a U-Boot write that the log shows to have failed is left out', () => {
  const report = imported('=> i2c mw 1c 19 40\n=> i2c mw 1c 19 55\nError writing the chip: -121\n')
  expect(triples(report)).toEqual([GAIN])
  expect(report.findings).toContainEqual(
    expect.objectContaining({ code: 'command-failed', line: 2 }),
  )
})

test('every line is used, harmless or reported', () => {
  const { lines } = imported('Camera 7\n0a: 13\n\n19: 40\nthen 0x01 = 0x61\n')
  expect(lines.shown.map(({ line, use }) => `${line} ${use}`)).toEqual([
    '1 harmless',
    '2 used',
    '4 used',
    '5 reported',
  ])
})

test('a long file shows its progress', () => {
  const shares = []
  parseCapture(`Address,Value\n${'0x19,0x40\n'.repeat(100_000)}`, {}, (share) => shares.push(share))
  expect(shares.map((share) => share.toFixed(1))).toEqual(['0.2', '0.4', '0.6', '0.8', '1.0'])
})
