// The response of driver, coupling, cable and equalizer to one bit of amplitude 1.
import { ISL76322_LIMITS } from '@shared/chips/isl76322-limits'
import type { LossCurve } from '../cable'
import { fftOfReal, filtered, minimumPhase, realOfSpectrum } from '../spectrum'
import { amplitudeOfDb, indexOfLargest } from '../statistics'
import { ASSUMED } from './assumptions'
import type { Taps } from './transmitter'

export const SAMPLES_PER_UI = 32
export const PULSE_SAMPLES = 256 * SAMPLES_PER_UI
/**
 * An echo of any delay folds into the first half of the period, so all of that is kept. The cursors
 * after it fade out.
 */
export const LAST_CURSOR = 155
const FADE_CURSORS = 22

/** A Gaussian edge takes this many standard deviations from 20 % to 80 %. */
const SIGMAS_PER_RISE = 1.683
/** Each leg has a capacitor on both boards, in a loop of 100 Ω. */
const COUPLING_S = (ISL76322_LIMITS.couplingNf / 2) * 1e-9 * 100
const MAX_LOSS_DB = 300

/** A pulse keeps this many samples from before its peak, and this many in all. */
export const SAMPLES_BEFORE_PEAK = 8 * SAMPLES_PER_UI
const KEPT_SAMPLES = 172 * SAMPLES_PER_UI

export class Pulse {
  readonly samples = new Float32Array(KEPT_SAMPLES)

  /** `period` is one period of a circular response. */
  constructor(period: Float64Array) {
    const start = (indexOfLargest(period) - SAMPLES_BEFORE_PEAK) & (PULSE_SAMPLES - 1)
    const head = period.subarray(start, start + KEPT_SAMPLES)
    this.samples.set(head)
    this.samples.set(period.subarray(0, KEPT_SAMPLES - head.length), head.length)
  }

  /** `time` is in samples from the peak, and may be fractional. */
  at(time: number): number {
    const whole = Math.floor(time)
    const before = this.samples[SAMPLES_BEFORE_PEAK + whole]
    const after = this.samples[SAMPLES_BEFORE_PEAK + whole + 1]
    return before + (time - whole) * (after - before)
  }

  /** What the bit sent `cursor` bits earlier adds to a sample taken at `time`. */
  cursor(time: number, cursor: number): number {
    const fade = Math.min(1, (LAST_CURSOR - cursor) / FADE_CURSORS)
    return fade * this.at(time + cursor * SAMPLES_PER_UI)
  }

  cursorMv({ mainMv, postMv }: Taps, time: number, cursor: number): number {
    return mainMv * this.cursor(time, cursor) - postMv * this.cursor(time - SAMPLES_PER_UI, cursor)
  }

  /** Where clock recovery settles: midway between the mean zero crossings. */
  recoveredTime(taps: Taps): number {
    const half = SAMPLES_PER_UI / 2
    let early = -half
    let late = half
    while (late - early > 1) {
      const time = (early + late) / 2
      if (this.riseAcross(taps, time) > 0) early = time
      else late = time
    }
    const earlyRise = this.riseAcross(taps, early)
    const share = earlyRise / (earlyRise - this.riseAcross(taps, late))
    return early + (share > 0 ? Math.min(1, share) : 0)
  }

  /** From half a bit before a whole sample to half a bit after it. */
  private riseAcross({ mainMv, postMv }: Taps, time: number): number {
    const { samples } = this
    const after = SAMPLES_BEFORE_PEAK + time + SAMPLES_PER_UI / 2
    const before = after - SAMPLES_PER_UI
    return (
      mainMv * (samples[after] - samples[before]) -
      postMv * (samples[before] - samples[before - SAMPLES_PER_UI])
    )
  }
}

let bitSpectrum: Float64Array | undefined

/** The spectrum of one bit at the end of a causal cable. */
export function bitThroughCable(loss: LossCurve, lineRateBps: number): Float64Array {
  const hzPerBin = (lineRateBps * SAMPLES_PER_UI) / PULSE_SAMPLES
  const cable = minimumPhase(PULSE_SAMPLES, (bin) => Math.min(MAX_LOSS_DB, loss(bin * hzPerBin)))
  bitSpectrum ??= fftOfReal(new Float64Array(PULSE_SAMPLES).fill(1, 0, SAMPLES_PER_UI))
  return filtered(bitSpectrum, (bin) => [cable[2 * bin], cable[2 * bin + 1]])
}

/**
 * Returns a maker of the pulse for any boost. The equalizer is (g + jf/corner) / (1 + jf/corner),
 * which is linear in its gain g at DC, so two responses serve every boost.
 */
export function pulsesOf(
  loss: LossCurve,
  lineRateBps: number,
  cornerHz: number,
): (boostDb: number) => Pulse {
  const sampleS = 1 / (lineRateBps * SAMPLES_PER_UI)
  const hzPerBin = 1 / (sampleS * PULSE_SAMPLES)
  // At low rates an edge is kept one sample wide, or it would ring.
  const edgeSigmaS = Math.max((ISL76322_LIMITS.riseTimePs * 1e-12) / SIGMAS_PER_RISE, sampleS)
  const received = filtered(bitThroughCable(loss, lineRateBps), (bin) => {
    const edge = Math.exp(-2 * (Math.PI * bin * hzPerBin * edgeSigmaS) ** 2)
    const pastPole = (bin * hzPerBin) / ASSUMED.receiverPoleHz
    const real = edge / (1 + pastPole * pastPole)
    return [real, -pastPole * real]
  })
  const unboosted = highPassed(realOfSpectrum(received), COUPLING_S / sampleS)
  const highPart = highPassed(unboosted, 1 / (2 * Math.PI * cornerHz * sampleS))
  return (boostDb) => new Pulse(mixed(highPart, unboosted, amplitudeOfDb(-boostDb)))
}

const mixture = new Float64Array(PULSE_SAMPLES)

/** The result holds until the next call. */
function mixed(from: Float64Array, to: Float64Array, share: number): Float64Array {
  for (let index = 0; index < from.length; index++)
    mixture[index] = from[index] + share * (to[index] - from[index])
  return mixture
}

/** Done in time, because the coupling's droop outlasts the period and would wrap around in a spectrum. */
function highPassed(samples: Float64Array, timeConstantSamples: number): Float64Array {
  const passed = new Float64Array(samples.length)
  const halfStep = 0.5 / timeConstantSamples
  let capacitor = 0
  for (let step = 0; step < samples.length; step++) {
    const index = (step - SAMPLES_BEFORE_PEAK) & (PULSE_SAMPLES - 1)
    passed[index] = (samples[index] - capacitor) / (1 + halfStep)
    capacitor += 2 * halfStep * passed[index]
  }
  return passed
}
