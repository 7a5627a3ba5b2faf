// The 8b/10b line code. A symbol is a byte, plus CONTROL for a K code. A code word holds its bits
// in the order abcdei fghj, with a, the first sent, as bit 9.

export const CONTROL = 0x100
export const K28_5 = CONTROL | 0xbc
export const INVALID = -1

/** Running disparity. */
export type Disparity = -1 | 1

/** Sub-blocks as sent when the disparity is negative. */
const SIX_BIT_BLOCKS = `
  100111 011101 101101 110001 110101 101001 011001 111000
  111001 100101 010101 110100 001101 101100 011100 010111
  011011 100011 010011 110010 001011 101010 011010 111010
  110011 100110 010110 110110 001110 101110 011110 101011`
const FOUR_BIT_BLOCKS = '1011 1001 0101 1100 1101 1010 0110 1110'
const K28_BLOCK = 0b001111
const ALTERNATE_7 = 0b0111

const parseBlocks = (text: string): number[] =>
  text
    .trim()
    .split(/\s+/)
    .map((bits) => parseInt(bits, 2))
const SIX = parseBlocks(SIX_BIT_BLOCKS)
const FOUR = parseBlocks(FOUR_BIT_BLOCKS)

export const SYMBOLS: number[] = [
  ...Array.from({ length: 256 }, (_, byte) => byte),
  ...[0x1c, 0x3c, 0x5c, 0x7c, 0x9c, 0xbc, 0xdc, 0xfc, 0xf7, 0xfb, 0xfd, 0xfe].map(
    (byte) => CONTROL | byte,
  ),
]

export function countOnes(bits: number): number {
  let count = 0
  for (let rest = bits; rest !== 0; rest &= rest - 1) count++
  return count
}

function buildWord(symbol: number, disparity: Disparity): number {
  const [x, y] = [symbol & 0x1f, (symbol >> 5) & 7]
  const isControl = symbol >= CONTROL
  // A control word for positive disparity is the complement of the other one.
  if (isControl && disparity > 0) return buildWord(symbol, -1) ^ 0x3ff

  let six = isControl && x === 28 ? K28_BLOCK : SIX[x]
  const isSixBalanced = countOnes(six) === 3
  if (disparity > 0 && (!isSixBalanced || x === 7)) six ^= 0x3f
  const midway = isSixBalanced ? disparity : -disparity

  // The usual x.7 would make a run of five with the end of these blocks.
  const needsAlternate = isControl || (midway < 0 ? [17, 18, 20] : [11, 13, 14]).includes(x)
  let four = y === 7 && needsAlternate ? ALTERNATE_7 : FOUR[y]
  if (midway > 0 && (countOnes(four) !== 2 || y === 3)) four ^= 0x0f
  return (six << 4) | four
}

const side = (disparity: Disparity): number => (disparity > 0 ? 1024 : 0)
const WORDS = new Int16Array(2048).fill(INVALID)
const DECODED = new Int16Array(2048).fill(INVALID)
const ONES = Uint8Array.from({ length: 1024 }, (_, word) => countOnes(word))
for (const disparity of [-1, 1] as const) {
  for (const symbol of SYMBOLS) {
    const word = buildWord(symbol, disparity)
    WORDS[side(disparity) + symbol] = word
    DECODED[side(disparity) + word] = symbol
  }
}

function disparityAfter(word: number, before: Disparity): Disparity {
  if (ONES[word] === 5) return before
  return ONES[word] > 5 ? 1 : -1
}

export class Encoder {
  constructor(public disparity: Disparity = -1) {}

  encode(symbol: number): number {
    const word = WORDS[side(this.disparity) + symbol]
    if (!(word >= 0)) throw new RangeError(`8b/10b has no symbol ${symbol}`)
    this.disparity = disparityAfter(word, this.disparity)
    return word
  }
}

export class Decoder {
  /** Words that are no code word, or that broke the running disparity. */
  codeErrors = 0

  constructor(public disparity: Disparity = -1) {}

  /** A word with the wrong disparity still decodes, and counts as an error. */
  decode(word: number): number {
    let symbol = DECODED[side(this.disparity) + word]
    if (symbol === INVALID) {
      this.codeErrors++
      symbol = DECODED[side(this.disparity > 0 ? -1 : 1) + word]
    }
    this.disparity = disparityAfter(word, this.disparity)
    return symbol
  }
}
