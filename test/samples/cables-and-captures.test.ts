// Public files from instruments and real hardware. They live in the reference folder.
import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { readChannel } from '../../electron/formats/cable/channel-file'
import { linkbench } from '../support/cli'
import { referencePath } from '../support/environment'

const touchstone = (name) => referencePath('samples/touchstone', name)
const capture = (name) => linkbench('import', referencePath('samples/captures', name))
const { files } = JSON.parse(readFileSync(touchstone('expected.json'), 'utf8'))
const isCable = ([, { parameter, ports }]) => parameter === 'S' && [2, 4].includes(ports)

test.each(Object.entries(files).filter(isCable))(
  '%s matches scikit-rf to 0.001 dB',
  async (name, expected) => {
    const columns =
      expected.ports === 2
        ? [[undefined, 's21Db']]
        : [
            ['13_24', 'sdd21Db_13_24'],
            ['12_34', 'sdd21Db_12_34'],
          ]
    for (const sample of expected.samples) {
      for (const [pairing, key] of columns) {
        const { ports, points, throughDb } = await readChannel({
          path: touchstone(name),
          pairing,
          atHz: sample.hz,
        })
        expect([ports, points]).toEqual([expected.ports, expected.points])
        expect(Math.abs(throughDb - (sample[key] ?? -400))).toBeLessThan(0.001)
      }
    }
    if (expected.pairing)
      expect(linkbench('channel', touchstone(name)).pairing).toBe(expected.pairing)
  },
)

test.each(Object.entries(files).filter((entry) => !isCable(entry)))(
  '%s is refused with its cause',
  (name, { parameter, ports }) => {
    const cause = parameter === 'S' ? `${ports} ports` : `${parameter}-parameters`
    expect(linkbench('channel', touchstone(name))).toMatchObject({
      status: 2,
      error: { message: expect.stringMatching(new RegExp(`^Line \\d+: .*${cause}`)) },
    })
  },
)

test.each(Object.keys(files).filter((name) => files[name].pairing))('%s can be tuned', (name) => {
  expect(linkbench('tune --demo serdes --channel', touchstone(name))).toMatchObject({
    status: 0,
    ber: 1e-15,
  })
})

test('real dumps are read, with XX as unknown', () => {
  const cells = (name, ...addresses) => {
    const { registers } = capture(name)
    return [
      registers.length,
      ...addresses.map((wanted) => registers.find(({ address }) => address === wanted).value),
    ]
  }
  expect(cells('i2cdump-byte-clean.txt', 0x00, 0x01, 0x0b)).toEqual([256, 0x0c, 0x58, 0xcb])
  expect(cells('i2cdump-byte-xx-prompt.txt', 0x00, 0x05, 0xd0)).toEqual([256, null, 0x00, 0x55])
  expect(cells('i2cdump-partial-no-ascii.txt', 0x20, 0x3d, 0x7b)).toEqual([96, null, 0x73, 0x55])
  expect(capture('i2cdump-word.txt')).toMatchObject({
    status: 2,
    error: { code: 'word-mode-dump' },
  })
})

test('a real Logic 2 table gives each of its writes', () => {
  const text = readFileSync(referencePath('samples/captures/saleae-logic2-table.csv'), 'utf8')
  const twoByteWrites = text.matchAll(
    /true,(0x\w\w),false,\s+.*"data".*(0x\w\w)\s+.*"data".*(0x\w\w)\s+.*"stop"/g,
  )
  const expected = [...twoByteWrites].map((match) => match.slice(1).map(Number))
  expect(expected.length).toBeGreaterThan(10)
  expect(
    capture('saleae-logic2-table.csv').writes.map(({ device, address, value }) => [
      device,
      address,
      value,
    ]),
  ).toEqual(expected)
})
