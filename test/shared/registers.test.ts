import { findRegister } from '@shared/chips'
import { describePhyRegister, phyName } from '@shared/chips/phy'
import { decodeFields, prepareWrite, writableMask } from '@shared/chips/registers'
import { TW3801_REGISTERS } from '@shared/chips/tw3801'
import { expect, test } from 'vitest'

const tw3801 = (address) => findRegister('tw3801', address)

test("the TW3801's registers are those of the datasheet's listing", () => {
  // Address, default, writable bits.
  const listing = [
    [0x00, 0x80, 0x01],
    [0x01, 0x60, 0x7b],
    [0x0a, 0, 0x1f],
    [0x14, undefined, 0],
    [0x19, 0, 0x7f],
    [0x1e, 0, 0x73],
    [0x1f, 0, 0x1f],
    [0x20, 0, 0xff],
    [0x21, 0, 0xff],
    [0x22, undefined, 0],
    [0x23, undefined, 0],
    [0x26, 0, 0x19],
    [0x27, 0, 0xff],
    [0x40, 0xff, 0],
    [0x41, 0xff, 0],
    [0x42, 0xff, 0],
    [0x43, 0, 0],
    [0x44, undefined, 0],
  ]
  expect(
    TW3801_REGISTERS.map((register) => [
      register.address,
      register.resetValue,
      writableMask(register),
    ]),
  ).toEqual(listing)
})

test('only the four listed rate codes can be written', () => {
  const accepted = [...Array(32).keys()].filter((code) => {
    try {
      return prepareWrite(tw3801(0x0a), code) === code
    } catch {
      return false
    }
  })
  expect(accepted).toEqual([0x0a, 0x0c, 0x11, 0x13])
  expect(accepted.map((code) => decodeFields(tw3801(0x0a), code)[0].meaning)).toEqual([
    '21 Mb/s',
    '25 Mb/s',
    '28 Mb/s',
    '36 Mb/s',
  ])
})

test('every write to 0x26 has bits 2:1 set and bits 7:5 clear', () => {
  for (let value = 0; value < 256; value++)
    expect(prepareWrite(tw3801(0x26), value)).toBe((value & 0x19) | 0x06)
})

test('the reserved I/O configuration, a read-only register and an unlisted one are refused', () => {
  expect(() => prepareWrite(tw3801(0x01), 0x78)).toThrow(/reserved code for I\/O Configuration/)
  expect(() => prepareWrite(tw3801(0x44), 0)).toThrow(/read-only/)
  expect(() => tw3801(0x30)).toThrow(/no known register/)
  expect(findRegister('tw3811', 0x30).name).toBe('CVBS Channel Gain')
})

test('the ISL76322 has no registers without a map', () => {
  expect(() => findRegister('serializer', 0)).toThrow(/no register map/)
})

test('the four PHYs are named, whatever their revision', () => {
  expect(phyName(0x0141, 0x0cc2)).toMatch(/88E1111/)
  expect(phyName(0x0243, 0x0c54)).toMatch(/IP101A/)
  expect(phyName(0x0007, 0xc0f1)).toMatch(/LAN8710/)
  expect(phyName(0x001c, 0xc815)).toMatch(/RTL8201EL/)
  expect(phyName(0x001c, 0xc816)).toBe('Unlisted PHY 0x001CC816')
  expect(describePhyRegister(0, 0x3100)).toBe('100 Mb/s, auto-negotiation, full duplex')
})
