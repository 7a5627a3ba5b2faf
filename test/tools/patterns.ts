// Counts how often each pattern of bits, with the digital sum before it, occurs in 8b/10b data.
import { codedStream, WINDOWS } from '../../electron/models/serdes/bit-patterns'
import { range } from '../../electron/models/statistics'

export const PATTERNS_PATH = 'electron/models/serdes/counted-patterns.json'

const BIT_COUNT = 1 << 20
const COVARIANCE_BITS = 1 << 17
const COVARIANCE_LAGS = 24
const MAX_SUM = 3

function countIn({ bits, sums }, { precursors, postcursors }) {
  const width = precursors + 1 + postcursors
  const mask = (1 << width) - 1
  const counts = new Uint32Array((2 * MAX_SUM + 1) << width)
  for (let index = 0, window = 0; index < width + BIT_COUNT; index++) {
    window = ((window << 1) | bits[index]) & mask
    if (index < width) continue
    // The patterns around a 0 mirror those around a 1.
    const isOne = (window >> precursors) & 1
    const sum = isOne ? sums[index - width] : -sums[index - width]
    counts[((sum + MAX_SUM) << width) | (isOne ? window : window ^ mask)]++
  }
  const keys = [...counts.keys()].filter((key) => counts[key] > 0)
  return {
    bits: keys.map((key) => key & mask),
    tail: keys.map((key) => (key >> width) - MAX_SUM),
    counts: keys.map((key) => counts[key]),
  }
}

export function countPatterns() {
  const stream = codedStream(2 * BIT_COUNT)
  const tailCovariance = range(COVARIANCE_LAGS).map((lag) => {
    let total = 0
    for (let index = 0; index < COVARIANCE_BITS; index++)
      total += stream.sums[index] * stream.sums[index + lag]
    return total / COVARIANCE_BITS
  })
  const counted = {
    bitCount: BIT_COUNT,
    tailCovariance,
    quick: countIn(stream, WINDOWS.quick),
    exact: countIn(stream, WINDOWS.exact),
  }
  return `${JSON.stringify(counted)}\n`
}
