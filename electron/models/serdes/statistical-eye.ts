// The chance of an error at one sampling time and threshold, summed over bit patterns.
import { gaussianTail } from '../statistics'
import type { BitPatterns } from './bit-patterns'
import { SAMPLES_BEFORE_PEAK, SAMPLES_PER_UI, type Pulse } from './pulse'
import { allocate, FLOAT_BYTES, kernels, LANES, makeRoom, placeFloats, placeRecord } from './simd'
import type { Taps } from './transmitter'

/** Tails beyond this many standard deviations would underflow. */
export const MOST_SIGMAS = 36
/** Never less, so that margins stay finite. */
const LEAST_CHANCE = gaussianTail(MOST_SIGMAS)

/** Slices lie within this many samples of the pulse's peak. */
const FARTHEST_TIME = 4 * SAMPLES_PER_UI

export interface Noise {
  voltageMvRms: number
  jitterSamplesRms: number
}

const placedPatterns = new WeakMap<BitPatterns, { generation: number; address: number }>()

/** As `Patterns` in simd/slices.as. */
function placePatterns(patterns: BitPatterns): number {
  const { bits, tail, tailCovariance } = patterns
  return placeRecord([
    Math.ceil(bits.length / LANES) * LANES,
    patterns.precursors,
    patterns.postcursors,
    Number(patterns.isTailSummed),
    tailCovariance.length,
    patterns.echoGrid,
    // The padding has no probability, and must not pass for the worst pattern.
    placeFloats(bits, bits[0]),
    placeFloats(tail, tail[0]),
    placeFloats(patterns.probability),
    placeFloats(tailCovariance),
    placeFloats(patterns.tailStream(kernels.tailStreamLength()).reverse()),
  ])
}

/**
 * The signal is linear in the two taps, so one slice of levels for each sampling time serves all
 * 256 transmitter settings. That is what makes a full sweep quick.
 */
export class StatisticalEye {
  /** These are addresses in the kernels' memory, and hold for one generation of it. */
  private readonly slices = new Int32Array(2 * FARTHEST_TIME)
  private peakAddress = 0
  private patternsAddress = 0
  private generation = -1

  constructor(
    readonly pulse: Pulse,
    private readonly patterns: BitPatterns,
  ) {}

  /** The chance that a 1 is sampled below `thresholdMv`. */
  errorChance(taps: Taps, noise: Noise, time: number, thresholdMv = 0): number {
    const generation = makeRoom()
    if (generation !== this.generation) this.place(generation)
    const whole = Math.floor(time)
    const chance = kernels.errorChance(
      this.slices[FARTHEST_TIME + whole] || this.makeSlice(whole),
      this.slices[FARTHEST_TIME + whole + 1] || this.makeSlice(whole + 1),
      time - whole,
      taps.mainMv,
      taps.postMv,
      thresholdMv,
      noise.voltageMvRms,
      noise.jitterSamplesRms,
    )
    return Math.max(LEAST_CHANCE, chance)
  }

  private place(generation: number): void {
    const { patterns } = this
    if (placedPatterns.get(patterns)?.generation !== generation)
      placedPatterns.set(patterns, { generation, address: placePatterns(patterns) })
    this.patternsAddress = placedPatterns.get(patterns)!.address
    this.peakAddress = placeFloats(this.pulse.samples) + FLOAT_BYTES * SAMPLES_BEFORE_PEAK
    this.slices.fill(0)
    this.generation = generation
  }

  private makeSlice(time: number): number {
    if (!(Math.abs(time) < FARTHEST_TIME)) throw new RangeError(`no slice lies at ${time} samples`)
    const slice = allocate(kernels.sliceBytes(this.patternsAddress))
    kernels.makeSlice(slice, this.patternsAddress, this.peakAddress + FLOAT_BYTES * time)
    this.slices[FARTHEST_TIME + time] = slice
    return slice
  }
}
