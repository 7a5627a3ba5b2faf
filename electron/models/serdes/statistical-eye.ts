// The chance of an error at one sampling time and threshold, summed over bit patterns.
import { gaussianTail } from '../statistics'
import { PRECURSORS } from './bit-patterns'
import type { BitPatterns } from './bit-patterns'
import { LAST_CURSOR, SAMPLES_PER_UI } from './pulse'
import type { Pulse } from './pulse'
import type { Taps } from './transmitter'

/** Tails beyond this many standard deviations would underflow. */
const MAX_Z = 36
const STEPS_PER_Z = 64
const TAIL_TABLE = Float64Array.from({ length: 2 * MAX_Z * STEPS_PER_Z + 2 }, (_, step) => {
  return gaussianTail(step / STEPS_PER_Z - MAX_Z)
})

export interface Noise {
  voltageMvRms: number
  jitterSamplesRms: number
}

/** One tap's share of the signal at one sampling time. */
interface TapSlice {
  /** The level for each pattern, for a tap of 1. */
  levels: Float64Array
  tailWeights: Float64Array
  /** The covariance of the tail with each tail variable. */
  tailLinks: Float64Array
}

interface Slice {
  main: Float64Array
  post: Float64Array
  /** What the patterns leave unexplained, as a quadratic form in the two taps. */
  residual: { main: number; post: number; cross: number }
}

/**
 * The signal is linear in the two taps, so one slice of levels for each sampling time serves all
 * 256 transmitter settings. That is what makes a full sweep quick.
 */
export class StatisticalEye {
  private readonly slices = new Map<number, Slice>()

  constructor(
    readonly pulse: Pulse,
    private readonly patterns: BitPatterns,
  ) {}

  /** The chance that a 1 is sampled below `thresholdMv`. Jitter acts through each pattern's slope. */
  errorChance({ mainMv, postMv }: Taps, noise: Noise, time: number, thresholdMv = 0): number {
    const whole = Math.floor(time)
    const fraction = time - whole
    const { main: mainBefore, post: postBefore, residual } = this.slice(whole)
    const { main: mainAfter, post: postAfter } = this.slice(whole + 1)
    const residualVariance =
      mainMv * mainMv * residual.main +
      postMv * postMv * residual.post -
      2 * mainMv * postMv * residual.cross
    const variance = noise.voltageMvRms ** 2 + Math.max(0, residualVariance)
    const jitterVariance = noise.jitterSamplesRms ** 2

    const { probability } = this.patterns
    let chance = 0
    for (let index = 0; index < probability.length; index++) {
      const before = mainMv * mainBefore[index] - postMv * postBefore[index]
      const slope = mainMv * mainAfter[index] - postMv * postAfter[index] - before
      const z =
        (before + fraction * slope - thresholdMv) /
        Math.sqrt(variance + jitterVariance * slope * slope)
      const position = ((z > MAX_Z ? MAX_Z : z < -MAX_Z ? -MAX_Z : z) + MAX_Z) * STEPS_PER_Z
      const step = position | 0
      const tail = TAIL_TABLE[step] + (position - step) * (TAIL_TABLE[step + 1] - TAIL_TABLE[step])
      chance += probability[index] * tail
    }
    return chance
  }

  private slice(time: number): Slice {
    const known = this.slices.get(time)
    if (known) return known
    const main = this.tapSlice(time)
    const post = this.tapSlice(time - SAMPLES_PER_UI)
    const unexplained = (a: TapSlice, b: TapSlice): number => {
      let covariance = 0
      for (let k = 0; k < a.tailWeights.length; k++) covariance += a.tailWeights[k] * b.tailLinks[k]
      return covariance - (a.tailLinks[0] * b.tailLinks[0]) / this.patterns.tailCovariance[0]
    }
    const residual = {
      main: unexplained(main, main),
      post: unexplained(post, post),
      cross: unexplained(main, post),
    }
    const slice = { main: main.levels, post: post.levels, residual }
    this.slices.set(time, slice)
    return slice
  }

  private tapSlice(time: number): TapSlice {
    const { postcursors, bits, tail, tailCovariance } = this.patterns
    const tailCursors = new Float64Array(LAST_CURSOR - postcursors)
    for (let k = 0; k < tailCursors.length; k++)
      tailCursors[k] = this.pulse.cursor(time, postcursors + 1 + k)
    const tailWeights = this.patterns.tailWeights(tailCursors)
    const tailLinks = convolveSymmetric(tailWeights, tailCovariance)
    const tailGain = tailLinks[0] / tailCovariance[0]

    const sums = patternSums(PRECURSORS + 1 + postcursors, (bit) =>
      this.pulse.cursor(time, bit - PRECURSORS),
    )
    const levels = new Float64Array(bits.length)
    for (let index = 0; index < bits.length; index++)
      levels[index] = sums[bits[index]] + tailGain * tail[index]
    return { levels, tailWeights, tailLinks }
  }
}

/** For every pattern of `width` bits, the sum of +weight for each 1 and -weight for each 0. */
export function patternSums(width: number, weightOf: (bit: number) => number): Float64Array {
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

function convolveSymmetric(values: Float64Array, kernel: number[]): Float64Array {
  const result = new Float64Array(values.length)
  for (let k = 0; k < values.length; k++) {
    const end = Math.min(values.length, k + kernel.length)
    let sum = 0
    for (let other = Math.max(0, k - kernel.length + 1); other < end; other++) {
      sum += values[other] * kernel[Math.abs(other - k)]
    }
    result[k] = sum
  }
  return result
}
