import { expect, test } from 'vitest'
import {
  CONTROL,
  countOnes,
  Decoder,
  Encoder,
  INVALID,
  SYMBOLS,
} from '../../../electron/models/serdes/codec-8b10b'

const D = (x, y) => 32 * y + x
const K = (x, y) => CONTROL | D(x, y)
const bitsOf = (word) => word.toString(2).padStart(10, '0')
const ALL = [-1, 1].flatMap((disparity) => SYMBOLS.map((symbol) => [symbol, disparity]))

// From the code tables of IEEE 802.3 clause 36.
test.each([
  [D(0, 0), '100111 0100', '011000 1011'],
  [D(3, 0), '110001 1011', '110001 0100'],
  [D(7, 0), '111000 1011', '000111 0100'],
  [D(10, 2), '010101 0101', '010101 0101'],
  [D(16, 2), '011011 0101', '100100 0101'],
  [D(3, 3), '110001 1100', '110001 0011'],
  [D(21, 5), '101010 1010', '101010 1010'],
  [D(5, 6), '101001 0110', '101001 0110'],
  [D(11, 7), '110100 1110', '110100 1000'],
  [D(17, 7), '100011 0111', '100011 0001'],
  [D(31, 7), '101011 0001', '010100 1110'],
  [K(28, 0), '001111 0100', '110000 1011'],
  [K(28, 1), '001111 1001', '110000 0110'],
  [K(28, 3), '001111 0011', '110000 1100'],
  [K(28, 5), '001111 1010', '110000 0101'],
  [K(28, 7), '001111 1000', '110000 0111'],
  [K(23, 7), '111010 1000', '000101 0111'],
  [K(30, 7), '011110 1000', '100001 0111'],
])('symbol %d has its known code words', (symbol, negative, positive) => {
  expect([-1, 1].map((disparity) => bitsOf(new Encoder(disparity).encode(symbol)))).toEqual(
    [negative, positive].map((word) => word.replace(' ', '')),
  )
})

test('all 268 symbols decode in both disparities, and keep the disparity bounded', () => {
  expect(new Set(SYMBOLS).size).toBe(268)
  for (const [symbol, disparity] of ALL) {
    const [encoder, decoder] = [new Encoder(disparity), new Decoder(disparity)]
    const word = encoder.encode(symbol)
    expect([decoder.decode(word), decoder.codeErrors]).toEqual([symbol, 0])
    expect(disparity + 2 * countOnes(word) - 10).toBe(encoder.disparity)
  }
})

test('no pair of symbols has a run over five, or a comma out of place', () => {
  const commaSymbols = [K(28, 1), K(28, 5), K(28, 7)]
  const offenders = []
  for (const [first, disparity] of ALL) {
    for (const second of SYMBOLS) {
      const encoder = new Encoder(disparity)
      const bits = bitsOf(encoder.encode(first)) + bitsOf(encoder.encode(second))
      const commas = [...bits.matchAll(/(?=0011111|1100000)/g)].map(({ index }) => index)
      const expected = [
        ...(commaSymbols.includes(first) ? [0] : []),
        ...(commaSymbols.includes(second) ? [10] : []),
      ]
      // The standard restricts what may follow K28.7, for this very reason.
      if (/0{6}|1{6}/.test(bits) || (first !== K(28, 7) && commas.join() !== expected.join()))
        offenders.push([first, second])
    }
  }
  expect(offenders).toEqual([])
})

test('a word outside the code and a wrong disparity are both counted', () => {
  const decoder = new Decoder(-1)
  expect([decoder.decode(0b1100000101), decoder.decode(0b1111111111), decoder.codeErrors]).toEqual([
    K(28, 5),
    INVALID,
    2,
  ])
  expect(() => new Encoder().encode(K(1, 1))).toThrow(RangeError)
})
