import { formatBer, formatDuration, parseInteger, parseNumber } from '@shared/base/numbers'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { SEED } from '../support/rig'

test('every form of a whole number reads back', () => {
  fc.assert(
    fc.property(fc.nat(0xffff), (value) => {
      const forms = [
        `0x${value.toString(16)}`,
        `${value.toString(16).toUpperCase()}h`,
        ` ${value} `,
        `0b${value.toString(2)}`,
      ]
      expect(forms.map(parseInteger)).toEqual([value, value, value, value])
    }),
    SEED,
  )
})

test.each(['', '1.5', '-1', '0x', '1f', '0b2', '1 2'])('%j is no whole number', (text) => {
  expect(() => parseInteger(text)).toThrow(/not a whole number/)
})

test('decimals take an exponent, and nothing that is not finite', () => {
  expect(['1e-9', '-1.5', '.5', '0x10'].map(parseNumber)).toEqual([1e-9, -1.5, 0.5, 16])
  for (const text of ['NaN', 'Infinity', '1e999', '25m'])
    expect(() => parseNumber(text)).toThrow(/not a number/)
})

test('ratios and times are short', () => {
  expect([1e-9, 3.84e-4, 3e10, 1, 0].map(formatBer)).toEqual(['1e-9', '3.8e-4', '3e10', '1', '0'])
  expect([0.1, 20, 30_000, 690_000].map(formatDuration)).toEqual([
    '100 µs',
    '20 ms',
    '30 s',
    '11.5 min',
  ])
})
