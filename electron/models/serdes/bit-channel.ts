// The bit-true channel: every bit gets its own sampling time, interference and noise.
import type { Random } from '../random'
import { inverseGaussianTail } from '../statistics'
import type { Reception } from './link'

/** A bit is decided once this many later bits have been sent. */
const LOOK_AHEAD = 4
/** The last 160 bits, a byte at a time. */
const HISTORY_BYTES = 20
const TIME_STEPS_PER_SAMPLE = 8
const JITTER_DRAWS = 4096
/** A 32-bit draw cannot give a Box-Muller radius beyond this. */
const MAX_NOISE_SIGMAS = 6.8

/** For every pattern of `width` bits, the sum of +weight for each 1 and -weight for each 0. */
function patternSums(width: number, weightOf: (bit: number) => number): Float64Array {
  const sums = new Float64Array(1 << width)
  for (let bit = 0; bit < width; bit++) {
    const weight = weightOf(bit)
    for (let pattern = 0; pattern < 1 << bit; pattern++) {
      sums[pattern | (1 << bit)] = sums[pattern] + weight
      sums[pattern] -= weight
    }
  }
  return sums
}

export class BitChannel {
  /**
   * For each sampling time, what each value of each history byte adds to the sample. Twenty
   * look-ups then stand in for a 160-tap filter.
   */
  private readonly tables: Float32Array
  /** Equally likely sampling times, as offsets into `tables`. */
  private readonly jitterDraws: Int32Array
  private readonly noiseMv: number
  private readonly history = new Int32Array(HISTORY_BYTES / 4)

  constructor(
    { pulse, taps, centreTime, impairments }: Reception,
    private readonly random: Random,
  ) {
    const steps = Array.from({ length: JITTER_DRAWS }, (_, draw) => {
      const quantile = ((draw >> 2) + 0.5) / (JITTER_DRAWS >> 2)
      const offset =
        (draw & 1 ? 1 : -1) * impairments.transmitterOffset +
        (draw & 2 ? 1 : -1) * impairments.receiverOffset +
        inverseGaussianTail(quantile) * impairments.jitterSamplesRms
      return Math.round(offset * TIME_STEPS_PER_SAMPLE)
    })
    const usedSteps = [...new Set(steps)]
    const tableSize = HISTORY_BYTES * 256
    this.tables = new Float32Array(usedSteps.length * tableSize)
    usedSteps.forEach((step, table) => {
      const time = centreTime + step / TIME_STEPS_PER_SAMPLE
      for (let byte = 0; byte < HISTORY_BYTES; byte++) {
        const sums = patternSums(8, (bit) =>
          pulse.cursorMv(taps, time, 8 * byte + bit - LOOK_AHEAD),
        )
        this.tables.set(sums, table * tableSize + byte * 256)
      }
    })
    this.jitterDraws = Int32Array.from(steps, (step) => usedSteps.indexOf(step) * tableSize)
    this.noiseMv = impairments.voltageMvRms
    // A balanced past, as if the link had been running.
    this.history.fill(0x55555555)
  }

  /**
   * Returns the 10-bit words as the receiver slices them. The last word's final bits pass
   * undecided, so a caller ends with a word that it does not count.
   */
  carry(sent: Uint16Array): Uint16Array {
    const { tables, jitterDraws, random, noiseMv, history } = this
    const received = sent.slice()
    const safeMv = MAX_NOISE_SIGMAS * noiseMv
    let [h0, h1, h2, h3, h4] = history
    for (let index = 0; index < sent.length; index++) {
      const word = sent[index]
      for (let bit = 9; bit >= 0; bit--) {
        h4 = (h4 << 1) | (h3 >>> 31)
        h3 = (h3 << 1) | (h2 >>> 31)
        h2 = (h2 << 1) | (h1 >>> 31)
        h1 = (h1 << 1) | (h0 >>> 31)
        h0 = (h0 << 1) | ((word >> bit) & 1)

        const table = jitterDraws[random.bits() >>> 20]
        const levelMv =
          sumOfBytes(tables, table, h0) +
          sumOfBytes(tables, table + 1024, h1) +
          sumOfBytes(tables, table + 2048, h2) +
          sumOfBytes(tables, table + 3072, h3) +
          sumOfBytes(tables, table + 4096, h4)
        const clearanceMv = (((h0 >> LOOK_AHEAD) & 1) * 2 - 1) * levelMv
        if (clearanceMv > safeMv || !this.isFlipped(clearanceMv / noiseMv)) continue

        const place = bit + LOOK_AHEAD
        if (place < 10) received[index] ^= 1 << place
        else if (index > 0) received[index - 1] ^= 1 << (place - 10)
      }
    }
    history.set([h0, h1, h2, h3, h4])
    return received
  }

  /** Box-Muller, which can stop after the radius when that is too small to matter. */
  private isFlipped(clearanceSigmas: number): boolean {
    const draw = this.random.uniform()
    // A draw above 0.012 gives a radius under 3.
    if (clearanceSigmas > 3 && draw > 0.012) return false
    const radius = Math.sqrt(-2 * Math.log(draw))
    return radius * Math.cos(2 * Math.PI * this.random.uniform()) > clearanceSigmas
  }
}

function sumOfBytes(tables: Float32Array, start: number, bits: number): number {
  return (
    tables[start + (bits & 0xff)] +
    tables[start + 256 + ((bits >>> 8) & 0xff)] +
    tables[start + 512 + ((bits >>> 16) & 0xff)] +
    tables[start + 768 + (bits >>> 24)]
  )
}
