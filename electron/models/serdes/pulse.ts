// The response of driver, coupling, cable and equalizer to one bit of amplitude 1.
import { ISL76322_LIMITS } from '@shared/chips/isl76322'
import type { LossCurve } from '../cable'
import { fftOfReal, filtered, minimumPhase, realOfSpectrum } from '../spectrum'
import { amplitudeOfDb } from '../statistics'
import { ASSUMED } from './assumptions'
import type { Taps } from './transmitter'

export const SAMPLES_PER_UI = 32
export const PULSE_SAMPLES = 256 * SAMPLES_PER_UI
/** Cursors past this are dropped, and those in its last quarter fade out. */
export const LAST_CURSOR = 123
const FADE_CURSORS = 32

/** A Gaussian edge takes this many standard deviations from 20 % to 80 %. */
const SIGMAS_PER_RISE = 1.683
/** Each leg has a capacitor on both boards, in a loop of 100 Ω. */
const COUPLING_S = (ISL76322_LIMITS.couplingNf / 2) * 1e-9 * 100
const MAX_LOSS_DB = 300

export class Pulse {
  private readonly peak: number

  /** `samples` is one period of a circular response. */
  constructor(private readonly samples: Float64Array) {
    let peak = 0
    for (let index = 1; index < samples.length; index++) {
      if (samples[index] > samples[peak]) peak = index
    }
    this.peak = peak
  }

  /** `time` is in samples from the peak, and may be fractional. */
  at(time: number): number {
    const whole = Math.floor(time)
    const before = this.samples[(this.peak + whole) & (PULSE_SAMPLES - 1)]
    const after = this.samples[(this.peak + whole + 1) & (PULSE_SAMPLES - 1)]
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
    let [early, late] = [-half, half]
    for (let step = 0; step < 12; step++) {
      const time = (early + late) / 2
      if (this.cursorMv(taps, time + half, 0) > this.cursorMv(taps, time - half, 0)) early = time
      else late = time
    }
    return (early + late) / 2
  }
}

/** The spectrum of one bit at the end of a causal cable. */
export function bitThroughCable(loss: LossCurve, lineRateBps: number): Float64Array {
  const hzPerBin = (lineRateBps * SAMPLES_PER_UI) / PULSE_SAMPLES
  const cable = minimumPhase(PULSE_SAMPLES, (bin) => Math.min(MAX_LOSS_DB, loss(bin * hzPerBin)))
  const bit = fftOfReal(new Float64Array(PULSE_SAMPLES).fill(1, 0, SAMPLES_PER_UI))
  return filtered(bit, (bin) => [cable[2 * bin], cable[2 * bin + 1]])
}

/** (g + jf/corner) / ((1 + jf/corner)(1 + jf/pole)), where g is the gain at DC. */
export function equalizerResponse(
  hz: number,
  dcGain: number,
  cornerHz: number,
  poleHz: number,
): [number, number] {
  const [x, y] = [hz / cornerHz, hz / poleHz]
  const [real, imaginary] = [1 - x * y, x + y]
  const norm = real * real + imaginary * imaginary
  return [(dcGain * real + x * imaginary) / norm, (x * real - dcGain * imaginary) / norm]
}

/** Does the work that all equalizer codes share, and returns a maker of the pulse for each. */
export function pulsesOf(loss: LossCurve, lineRateBps: number): (eq: number) => Pulse {
  const sampleS = 1 / (lineRateBps * SAMPLES_PER_UI)
  const hzPerBin = 1 / (sampleS * PULSE_SAMPLES)
  // At low rates an edge is kept one sample wide, or it would ring.
  const edgeSigmaS = Math.max((ISL76322_LIMITS.riseTimePs * 1e-12) / SIGMAS_PER_RISE, sampleS)
  const received = filtered(bitThroughCable(loss, lineRateBps), (bin) => {
    return [Math.exp(-2 * (Math.PI * bin * hzPerBin * edgeSigmaS) ** 2), 0]
  })

  return (eq) => {
    const dcGain = amplitudeOfDb(-eq * ASSUMED.eqStepDb)
    const equalized = filtered(received, (bin) => {
      return equalizerResponse(bin * hzPerBin, dcGain, ASSUMED.eqCornerHz, ASSUMED.receiverPoleHz)
    })
    return new Pulse(acCoupled(realOfSpectrum(equalized), sampleS))
  }
}

/** Done in time, because the droop outlasts the period and would wrap around in a spectrum. */
function acCoupled(samples: Float64Array, sampleS: number): Float64Array {
  const leadIn = 8 * SAMPLES_PER_UI
  let capacitor = 0
  for (let step = 0; step < PULSE_SAMPLES; step++) {
    const index = (step - leadIn) & (PULSE_SAMPLES - 1)
    samples[index] -= capacitor
    capacitor += (samples[index] * sampleS) / COUPLING_S
  }
  return samples
}
