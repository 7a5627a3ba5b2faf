import { readFileSync, truncateSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { MAX_CAPTURE_BYTES } from '../../../electron/formats/import/read-capture'
import { triples } from '../../support/reader-cases'
import { startBench, tempFolder } from '../../support/rig'
import { CSV_SAVED_AS, SAVED_AS } from '../../support/saved-as'

const fixture = (name) => readFileSync(join(__dirname, 'fixtures', name), 'utf8')

async function importText(content, options = {}, call = 'import.read') {
  const path = join(tempFolder(), 'file')
  writeFileSync(path, content)
  return (await startBench()).call(call, { path, ...options })
}

describe.each([
  ['script.sh', 'i2c-tools', SAVED_AS],
  ['sigrok.txt', 'sigrok', SAVED_AS],
  ['aardvark.xml', 'aardvark', SAVED_AS],
  ['saleae-table.csv', 'saleae-table', CSV_SAVED_AS],
  ['saleae-analyzer.csv', 'saleae-analyzer', CSV_SAVED_AS],
  ['registers.csv', 'csv', CSV_SAVED_AS],
])('%s', (name, format, variants) => {
  test.each(Object.keys(variants))('%s', async (variant) => {
    const report = await importText(variants[variant](fixture(name)))
    expect([report.format, triples(report)]).toEqual([
      format,
      [
        [0x1c, 0x0a, 0x13],
        [0x1c, 0x01, 0x61],
        [0x1c, 0x19, 0x40],
      ],
    ])
    expect(report.findings.filter(({ severity }) => severity === 'error')).toEqual([])
    expect(report.writes[0].fields).toBe('Tx Link Datarate = 36 Mb/s')
  })
})

test.each(Object.keys(SAVED_AS))(
  'a dump is read by column, and XX is unknown: %s',
  async (variant) => {
    const { registers, findings, comparison } = await importText(
      SAVED_AS[variant](fixture('i2cdump.txt')),
    )
    const values = Object.fromEntries(registers.map(({ address, value }) => [address, value]))
    expect([
      values[0x00],
      values[0x0a],
      values[0x19],
      values[0x1e],
      values[0x44],
      registers.length,
    ]).toEqual([undefined, 0x13, 0x58, null, 0x08, 27])
    expect(findings.map(({ code }) => code)).toEqual(['counter-not-valid', 'no-carrier'])
    expect(comparison.map(({ matches, actual }) => [matches, actual])).toEqual([
      [true, 0x13],
      [false, null],
      [false, 0x58],
      [false, null],
      [false, null],
    ])
  },
)

// The datasheet: 0x26[2:1] must be written as 11, and reset to 00.
test.each([
  ['a write of 0x06', 'i2cset -y 1 0x1c 0x26 0x06', true],
  ['a write of 0x00', 'i2cset -y 1 0x1c 0x26 0x00', false],
  ['a wrong write, then a right one', 'i2cset -y 1 0x1c 0x26 0\ni2cset -y 1 0x1c 0x26 6', true],
  ['a dump that reads 0x00', '0a: 13\n26: 00\n', true],
])(
  'reserved bits count against the project where a file writes them: %s',
  async (_, text, same) => {
    const { comparison } = await importText(text, { chip: 'tw3801' })
    expect(comparison.find(({ address }) => address === 0x26).matches).toBe(same)
  },
)

test.each([
  ['i2cset -y 1 0x1c 0x26 0x00', 'reserved-bits', 1],
  ['i2cset -y 1 0x1c 0x0a 0x12', 'reserved-rate', 1],
  ['i2cset -y 1 0x1c 0x01 0x61\ni2cset -y 1 0x1c 0x0a 0x13', 'config-before-rate', 1],
  ['sleep 1\ni2cset -y 1 0x1c 0x44', 'pointer-only-write', 2],
  ['i2cget -y 1 0x1c 0x44 c', 'pointer-only-write', 1],
  ['i2cget -y 1 0x1c 0x43\ni2cset -y 1 0x1c 0x27 1\ni2cget -y 1 0x1c 0x40', 'counter-not-valid', 3],
  ['i2cset -y 1 0x38 0x19 0x40', 'address-8-bit', 1],
  ['i2cset -y 1 0x78 0x19 0x40', 'address-8-bit', 1],
  ['i2cset -y 1 0x1c 0x44 0', 'read-only', 1],
  [
    'i2c-1: Address write: 1C\ni2c-1: Data write: 44\ni2c-1: Stop\ni2c-1: Address read: 1C',
    'pointer-only-write',
    1,
  ],
  [
    'i2c-1: Address write: 1C\ni2c-1: Data write: 43\ni2c-1: Address read: 1C\ni2c-1: Data read: 00\ni2c-1: Address write: 1C\ni2c-1: Data write: 41\ni2c-1: Address read: 1C',
    'counter-not-valid',
    5,
  ],
])('%j breaks the rule %s', async (text, code, line) => {
  expect(
    (await importText(text)).findings.filter(({ severity }) => severity === 'error'),
  ).toMatchObject([{ code, line }])
})

test('0x3C is never guessed at', async () => {
  const codes = async (options) =>
    (await importText('i2cset -y 1 0x3c 0x19 0x40', options)).findings.map(({ code }) => code)
  expect(await codes({})).toContain('ambiguous-address')
  expect(await codes({ chip: 'tw3801' })).toEqual(['address-8-bit'])
  expect(await codes({ chip: 'serializer' })).toEqual(['no-register-map'])
})

test.each([
  ['Address,Value\n10,13\n', 'ambiguous-radix', { radix: 'hex' }, [null, 0x10, 0x13]],
  ['Address,Value\n10,13\n', 'ambiguous-radix', { radix: 'decimal' }, [null, 10, 13]],
  [
    'Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n0,0,29,4,Write,ACK\n0.0001,0,29,19,Write,ACK\n',
    'ambiguous-radix',
    { radix: 'decimal' },
    [29, 4, 19],
  ],
  [
    'i2c-1: Address write: 3C\ni2c-1: Data write: 19\ni2c-1: Data write: 40\n',
    'ambiguous-address',
    { addressBits: 8 },
    [0x1e, 0x19, 0x40],
  ],
])('%j is a question', async (text, code, answer, write) => {
  await expect(importText(text)).rejects.toMatchObject({ code })
  expect(triples(await importText(text, answer))).toEqual([write])
})

test.each([
  ['# Part: X\n# Address,Data\n25,40h\n', [[null, 0x19, 0x40]]],
  ['Address,Data\n# Delay 300 msec\n0x0019,0x40\n', [[null, 0x19, 0x40]]],
  ['Register (hex),Value (dec)\n19,64\n', [[null, 0x19, 0x40]]],
  ['R/W,Address,Value\nR,0x44,0x38\nW,0x19,0x40\n', [[null, 0x19, 0x40]]],
  ['```sh\n\u001b[32mi2cset\u001b[0m -y 1 0x1c 0x19 1\n```', [[0x1c, 0x19, 1]]],
  [
    'i2cset -y 1 0x1c 0x20 0x1234 w',
    [
      [0x1c, 0x20, 0x34],
      [0x1c, 0x21, 0x12],
    ],
  ],
  [
    'i2ctransfer -y 1 w3@0x1c 0x20 7+',
    [
      [0x1c, 0x20, 7],
      [0x1c, 0x21, 8],
    ],
  ],
])('%j', async (text, writes) => {
  expect(triples(await importText(text))).toEqual(writes)
})

test('a masked write changes only its bits', async () => {
  const { writes, findings } = await importText(
    'i2cset -y 1 0x1c 0x26 0x06\ni2cset -y -m 0x01 1 0x1c 0x26 0x01',
  )
  expect([writes[1].mask, findings]).toEqual([1, []])
})

test.each([
  ['     0,8  1,9  2,a  3,b  4,c  5,d  6,e  7,f\n00: XXXX ff03\n', /word mode/],
  ['for r in $(cat list); do\n  i2cset -y 1 0x1c $r 0\ndone', /Line 2: "cat" has no value/],
  ['Address,Value\n0x19,0x100\n', /Line 2: "0x100" is more than a byte/],
  ['<aardvark><i2c_write addr="0x1c"></aardvark>', /not well-formed/],
  ['Address,Value\n', /holds no register/],
  ['Address,Value\n#REF!,0x01\n', /Line 2: "#REF!" is not a number/],
  ['Time [s],Packet ID,Address,Data\n0,0,0x1C,0x19\n', /no "read" column/],
  ['type,ack,address,read,data\nadress,true,0x1C,false,\n', /Line 2: "adress" is not a type/],
  ['Dear team,\nthe board is dead.', /not recognised/],
  ['PK\u0003\u0004\0\0', /not a text file/],
  [' \n', /empty/],
])('%j is refused with its cause', async (text, message) => {
  await expect(importText(text)).rejects.toMatchObject({
    kind: 'input',
    message: expect.stringMatching(message),
  })
})

test('a script is never run', async () => {
  const witness = join(tempFolder(), 'witness')
  await importText(`X=$(touch ${witness})\n\`touch ${witness}\`\ni2cset -y 1 0x1c 0x19 1`)
  expect(() => readFileSync(witness)).toThrow(/ENOENT/)
})

test('a file past the limit is refused by its size', async () => {
  const path = join(tempFolder(), 'huge')
  writeFileSync(path, '')
  truncateSync(path, MAX_CAPTURE_BYTES + 1)
  await expect((await startBench()).call('import.read', { path })).rejects.toMatchObject({
    code: 'file-too-large',
  })
})

test('a replay shows why the link does not come up', async () => {
  const replay = (text) => importText(text, {}, 'import.replay')
  expect((await replay(fixture('script.sh'))).linkUp).toBe(true)
  const broken = await replay('i2cset -y 1 0x1e 0x01 0x61')
  expect([broken.linkUp, broken.findings[0].line, broken.findings.at(-1).code]).toEqual([
    false,
    1,
    'reserved-rate',
  ])
  expect((await replay('i2cset -y 1 0x38 0x19 1')).findings[0].code).toBe('address-8-bit')
  await expect(replay(fixture('i2cdump.txt'))).rejects.toMatchObject({ code: 'cannot-replay' })
})
