import { expect, test } from 'vitest'
import { durationUsFrom } from '../../../electron/formats/console/operands'
import { imported } from '../../support/imports'

test.each([
  ['10,000us', 'Is that 10000 or 10.000?'],
  ['1,000 ms', 'Is that 1000 or 1.000?'],
])('a wait of %s is refused, since its comma may mark thousands', (text, message) => {
  expect(() => durationUsFrom(text)).toThrow(message)
})

test('any other comma in a wait is a decimal mark', () => {
  expect(['1,5ms', '0,125s', '1234,567ms'].map(durationUsFrom)).toEqual([1500, 125_000, 1_234_567])
})

test("a register list's wait with a thousands comma is refused, with its line", () => {
  const list = 'address;value;delay\n0x19;0x48;10,000us\n'
  expect(() => imported(list, { chip: 'tw3801' })).toThrow(/2.*Is that 10000 or 10.000/)
})
