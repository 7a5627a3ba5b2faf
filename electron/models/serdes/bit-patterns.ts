// What the statistical engine knows about the data: which neighbours a bit can have, and how often.
// Coded bits are far from independent, so these come from the code itself.
import { Random } from '../random'
import { Encoder } from './codec-8b10b'
import counted from './counted-patterns.json'

/** How finely an engine looks at the data. */
export interface Window {
  /** How many later and earlier bits a pattern holds. Older ones are its tail. */
  precursors: number
  postcursors: number
  /** An echo's samples are merged on a grid with this many cells a side. */
  echoGrid: number
}

export const WINDOWS = {
  quick: { precursors: 1, postcursors: 5, echoGrid: 8 },
  exact: { precursors: 2, postcursors: 9, echoGrid: 16 },
}
export type Engine = keyof typeof WINDOWS

/**
 * Every pattern of bits around a 1, each with the first "tail variable": the quantity through
 * which older bits act. Bit 0 of a pattern is the newest precursor.
 */
export interface BitPatterns extends Window {
  bits: number[]
  tail: number[]
  probability: number[]
  /** The tail variables are running sums of the bits, and not the bits themselves. */
  isTailSummed: boolean
  /** The covariance of the tail variables, by their distance. */
  tailCovariance: number[]
  /** The tail variables along a stretch of data. */
  tailStream(count: number): Int8Array
}

/** 8b/10b on random bytes, with the running digital sum after each bit. The code keeps it within ±3. */
export function codedStream(count: number): { bits: Uint8Array; sums: Int8Array } {
  const bits = new Uint8Array(count)
  const sums = new Int8Array(count)
  const [random, encoder] = [new Random(1), new Encoder()]
  for (let index = 0, word = 0, sum = -1; index < count; index++) {
    if (index % 10 === 0) word = encoder.encode(random.bits() >>> 24)
    bits[index] = (word >> (9 - (index % 10))) & 1
    sums[index] = sum += 2 * bits[index] - 1
  }
  return { bits, sums }
}

/**
 * Summed by parts, the long tail of a cable becomes one large term for the newest digital sum and
 * small ones for the rest. `npm run generate` counts the patterns, which would delay a first sweep.
 */
function codedPatterns(engine: Engine): BitPatterns {
  const { bits, tail, counts } = counted[engine]
  return {
    ...WINDOWS[engine],
    bits,
    tail,
    probability: counts.map((count) => count / counted.bitCount),
    isTailSummed: true,
    tailCovariance: counted.tailCovariance,
    tailStream: (count) => codedStream(count).sums,
  }
}

export const CODED_PATTERNS = { quick: codedPatterns('quick'), exact: codedPatterns('exact') }
