// The chance of an error at one sampling time and threshold, summed over bit patterns.
import type { BitPatterns } from './bit-patterns'
import { chanceWithEcho, largestEcho, sampleTail } from './echoes'
import { LAST_CURSOR, SAMPLES_PER_UI } from './pulse'
import type { Pulse } from './pulse'
import { tabledTail } from './tail-table'
import type { Taps } from './transmitter'

/** Against the noise's standard deviation: a smaller echo acts like Gaussian noise. */
const LEAST_ECHO = 0.3

export interface Noise {
  voltageMvRms: number
  jitterSamplesRms: number
}

/** One tap's share of the signal at one sampling time. */
interface TapSlice {
  /** The level for each pattern, for a tap of 1. */
  levels: Float64Array
  largestEcho: number
  /** What the first tail variable adds to a level. */
  tailGain: number
  tailWeights: Float64Array
  /** The covariance of the tail with each tail variable. */
  tailLinks: Float64Array
}

interface Slice {
  main: TapSlice
  post: TapSlice
  /** What the patterns leave unexplained, as a quadratic form in the two taps. */
  residual: { main: number; post: number; cross: number }
  /** The residual of each tap on real data. Made only where there is an echo. */
  tailSamples?: Float64Array[]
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
  errorChance(taps: Taps, noise: Noise, time: number, thresholdMv = 0): number {
    const { mainMv, postMv } = taps
    const { residual, main } = this.slice(Math.round(time))
    if (mainMv * main.largestEcho > LEAST_ECHO * noise.voltageMvRms)
      return this.errorChanceWithEcho(taps, noise, time, thresholdMv)

    const residualVariance =
      mainMv * mainMv * residual.main +
      postMv * postMv * residual.post -
      2 * mainMv * postMv * residual.cross
    const variance = noise.voltageMvRms ** 2 + Math.max(0, residualVariance)
    const jitterVariance = noise.jitterSamplesRms ** 2
    const whole = Math.floor(time)
    const fraction = time - whole
    const early = this.slice(whole)
    const late = this.slice(whole + 1)
    const mainEarly = early.main.levels
    const postEarly = early.post.levels
    const mainLate = late.main.levels
    const postLate = late.post.levels

    // A sweep spends most of its time in this loop.
    const { probability } = this.patterns
    let chance = 0
    for (let index = 0; index < probability.length; index++) {
      const level = mainMv * mainEarly[index] - postMv * postEarly[index]
      const slope = mainMv * mainLate[index] - postMv * postLate[index] - level
      const sigma = Math.sqrt(variance + jitterVariance * slope * slope)
      chance += probability[index] * tabledTail((level + fraction * slope - thresholdMv) / sigma)
    }
    return chance
  }

  /** Here jitter acts through the mean square slope: beside an echo it matters little. */
  private errorChanceWithEcho(
    { mainMv, postMv }: Taps,
    noise: Noise,
    time: number,
    thresholdMv: number,
  ): number {
    const combined = (main: Float64Array, post: Float64Array): Float64Array => {
      const sum = new Float64Array(main.length)
      for (let index = 0; index < sum.length; index++)
        sum[index] = mainMv * main[index] - postMv * post[index]
      return sum
    }
    const whole = Math.floor(time)
    const [clearancesMv, lateMv] = [this.slice(whole), this.slice(whole + 1)].map(
      ({ main, post }) => combined(main.levels, post.levels),
    )
    const { probability } = this.patterns
    let variance = noise.voltageMvRms ** 2
    for (let index = 0; index < probability.length; index++) {
      const slope = lateMv[index] - clearancesMv[index]
      clearancesMv[index] += (time - whole) * slope - thresholdMv
      variance += probability[index] * (noise.jitterSamplesRms * slope) ** 2
    }
    const nearest = this.slice(Math.round(time))
    nearest.tailSamples ??= [nearest.main, nearest.post].map((tap) =>
      sampleTail(tap.tailWeights, tap.tailGain, this.patterns),
    )
    const [mainTail, postTail] = nearest.tailSamples
    return chanceWithEcho(clearancesMv, probability, combined(mainTail, postTail), variance)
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
    const slice = { main, post, residual }
    this.slices.set(time, slice)
    return slice
  }

  private tapSlice(time: number): TapSlice {
    const { precursors, postcursors, bits, tail, tailCovariance } = this.patterns
    const tailCursors = new Float64Array(LAST_CURSOR - postcursors)
    for (let k = 0; k < tailCursors.length; k++)
      tailCursors[k] = this.pulse.cursor(time, postcursors + 1 + k)
    const tailWeights = this.patterns.tailWeights(tailCursors)
    const tailLinks = convolveSymmetric(tailWeights, tailCovariance)
    const tailGain = tailLinks[0] / tailCovariance[0]

    const sums = patternSums(precursors + 1 + postcursors, (bit) =>
      this.pulse.cursor(time, bit - precursors),
    )
    const levels = new Float64Array(bits.length)
    for (let index = 0; index < bits.length; index++)
      levels[index] = sums[bits[index]] + tailGain * tail[index]
    return { levels, largestEcho: largestEcho(tailCursors), tailGain, tailWeights, tailLinks }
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
