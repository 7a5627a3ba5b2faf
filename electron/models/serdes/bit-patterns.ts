// What the statistical engine knows about the data: which neighbours a bit can have, and how often.
// Coded bits are far from independent, so these come from the code itself.
import { Random } from '../random'
import { Encoder } from './codec-8b10b'

/** How many later and earlier bits a pattern holds. */
export interface Window {
  precursors: number
  postcursors: number
}

/**
 * Every pattern of bits around a 1, each with the first "tail variable": the quantity through
 * which older bits act. Bit 0 of a pattern is the newest precursor.
 */
export interface BitPatterns extends Window {
  bits: Uint16Array
  tail: Int8Array
  probability: Float64Array
  /** The covariance of the tail variables, by their distance. */
  tailCovariance: number[]
  /** The tail variables along a stretch of data. */
  tailStream: Int8Array
  /** Turns the cursors beyond the pattern into weights of the tail variables. */
  tailWeights(cursors: Float64Array): Float64Array
}

const STREAM_BITS = 1 << 20
const COVARIANCE_BITS = 1 << 17
const COVARIANCE_LAGS = 24
const MAX_SUM = 3

interface CodedStream {
  bits: Uint8Array
  /** The running digital sum after each bit. The code keeps it within ±3. */
  sums: Int8Array
  covariance: number[]
}

let stream: CodedStream | undefined

export function codedStream(): CodedStream {
  if (stream) return stream
  const bits = new Uint8Array(STREAM_BITS)
  const sums = new Int8Array(STREAM_BITS)
  const [random, encoder] = [new Random(1), new Encoder()]
  for (let index = 0, word = 0, sum = -1; index < STREAM_BITS; index++) {
    if (index % 10 === 0) word = encoder.encode(random.bits() >>> 24)
    bits[index] = (word >> (9 - (index % 10))) & 1
    sums[index] = sum += 2 * bits[index] - 1
  }
  const covariance = Array.from({ length: COVARIANCE_LAGS }, (_, lag) => {
    let total = 0
    for (let index = 0; index < COVARIANCE_BITS; index++) total += sums[index] * sums[index + lag]
    return total / COVARIANCE_BITS
  })
  stream = { bits, sums, covariance }
  return stream
}

function fromCounts(
  counts: Float64Array,
  width: number,
): Pick<BitPatterns, 'bits' | 'tail' | 'probability'> {
  const keys = [...counts.keys()].filter((key) => counts[key] > 0)
  const total = counts.reduce((sum, count) => sum + count, 0)
  return {
    bits: Uint16Array.from(keys, (key) => key & ((1 << width) - 1)),
    tail: Int8Array.from(keys, (key) => (key >> width) - MAX_SUM),
    probability: Float64Array.from(keys, (key) => counts[key] / total),
  }
}

const codedCache = new Map<Window, BitPatterns>()

/**
 * 8b/10b on random bytes. The tail variables are the running digital sums: summed by parts, the
 * long tail of a cable becomes one large term for the newest sum and small ones for the rest.
 */
export function codedPatterns(size: Window): BitPatterns {
  const cached = codedCache.get(size)
  if (cached) return cached
  const { precursors, postcursors } = size
  const { bits, sums, covariance } = codedStream()
  const width = precursors + 1 + postcursors
  const mask = (1 << width) - 1
  const counts = new Float64Array((2 * MAX_SUM + 1) << width)
  for (let index = 0, window = 0; index < STREAM_BITS; index++) {
    window = ((window << 1) | bits[index]) & mask
    if (index < width) continue
    // The patterns around a 0 mirror those around a 1.
    const isOne = (window >> precursors) & 1
    const sum = isOne ? sums[index - width] : -sums[index - width]
    counts[((sum + MAX_SUM) << width) | (isOne ? window : window ^ mask)]++
  }
  const patterns: BitPatterns = {
    precursors,
    postcursors,
    ...fromCounts(counts, width),
    tailCovariance: covariance,
    tailStream: sums,
    tailWeights: (cursors) => cursors.map((cursor, k) => cursor - (k > 0 ? cursors[k - 1] : 0)),
  }
  codedCache.set(size, patterns)
  return patterns
}

/** Uncoded random bits, as other simulators assume. The tail variables are the bits themselves. */
export function independentPatterns({ precursors, postcursors }: Window): BitPatterns {
  const width = precursors + 1 + postcursors
  const counts = new Float64Array((2 * MAX_SUM + 1) << width).map((_, key) => {
    return (key >> precursors) & 1 && Math.abs((key >> width) - MAX_SUM) === 1 ? 1 : 0
  })
  const random = new Random(1)
  const tailStream = new Int8Array(COVARIANCE_BITS).map(() => (random.bits() < 0 ? -1 : 1))
  return {
    precursors,
    postcursors,
    ...fromCounts(counts, width),
    tailStream,
    tailCovariance: [1],
    tailWeights: (cursors) => cursors,
  }
}
