// The analog path: gain, driver, cable, the far end's equalizer, and the video filter.
import { TW3801_LIMITS as LIMITS } from '@shared/chips/tw3801'
import type { SlocSetup } from '@shared/sloc/setup'
import { usableReadings } from '@shared/sloc/typed-readings'
import { coaxDcLossDb, coaxLoss } from '../cable'
import type { Random } from '../random'
import { fftOfReal, filtered, realOfSpectrum } from '../spectrum'
import { amplitudeOfDb, mean, range } from '../statistics'
import { ASSUMED } from './assumptions'
import { assumedLaw, lawThrough, type GainLaw } from './gain-law'
import { LINE_SAMPLES, VIDEO_STANDARDS, type VideoStandard } from './video-signals'

function videoFilter(hz: number): number {
  return 1 / Math.hypot(1, (hz / 1e6 / LIMITS.videoBandwidthMhz) ** ASSUMED.cvbsFilterOrder)
}

function flatLossDb(setup: SlocSetup): number {
  return coaxDcLossDb(setup, ASSUMED.cvbsFlatBelowHz) + setup.splices * ASSUMED.spliceLossDb
}

/** The far end's level by the assumed law alone, where 1 is the standard's. */
export function expectedShare(setup: SlocSetup, gain: number): number {
  return amplitudeOfDb(assumedLaw(gain) - flatLossDb(setup))
}

export class VideoPath {
  readonly standard: VideoStandard
  /** The far end's level for a gain code, in dB from 1 Vpp. */
  readonly levelDb: GainLaw
  private readonly clipVpp: number
  private readonly flatLossDb: number
  private readonly signalGains: number[]
  private readonly noiseGains: number[]
  private readonly noiseIre: number

  /** A demo chip has a `law` of its own, and knows nothing of typed readings. */
  constructor(setup: SlocSetup, law?: GainLaw) {
    this.standard = VIDEO_STANDARDS[setup.videoStandard]
    const loss = coaxLoss(setup)
    const cableFloorDb = coaxDcLossDb(setup, ASSUMED.cvbsFlatBelowHz)
    this.flatLossDb = flatLossDb(setup)
    const readings = law ? [] : usableReadings(setup)
    this.levelDb =
      readings.length > 0
        ? lawThrough(readings)
        : (gain) => (law ?? assumedLaw)(gain) - this.flatLossDb
    // A level that was seen outranks the assumed limit.
    const seenVpp = readings.map(({ vpp }) => 1.001 * vpp * amplitudeOfDb(this.flatLossDb))
    this.clipVpp = Math.max(ASSUMED.cvbsClipVpp, ...seenVpp)

    const frequencies = range(LINE_SAMPLES / 2 + 1).map((bin) => (bin * 1e6) / this.standard.lineUs)
    const tiltsDb = frequencies.map((hz) =>
      hz <= ASSUMED.cvbsFlatBelowHz ? 0 : Math.max(0, loss(hz) - cableFloorDb),
    )
    this.noiseGains = frequencies.map((hz, bin) => {
      return videoFilter(hz) * amplitudeOfDb(Math.min(tiltsDb[bin], ASSUMED.cvbsMaxBoostDb))
    })
    this.signalGains = this.noiseGains.map((gain, bin) => gain * amplitudeOfDb(-tiltsDb[bin]))
    // The datasheet's SNR holds after the filter, with no cable to equalize.
    const filterShare = Math.sqrt(mean(frequencies.map((hz) => videoFilter(hz) ** 2)))
    this.noiseIre = (100 * amplitudeOfDb(setup.ingressDb - LIMITS.videoSnrDb)) / filterShare
  }

  /** Whether a 1 Vpp input clips at the driver, where the level is highest. */
  clips(gain: number): boolean {
    return amplitudeOfDb(this.levelDb(gain) + this.flatLossDb) > this.clipVpp
  }

  /** One line as the far end puts it out, in IRE. It is noise-free unless `random` is given. */
  carry(line: Float64Array, gain: number, random?: Random): Float64Array {
    const { syncIre, mvPerIre } = this.standard
    const driverGain = amplitudeOfDb(this.levelDb(gain) + this.flatLossDb)
    // The sync tip is clamped, so it is the top that clips.
    const ceilingIre = (this.clipVpp * 1000) / mvPerIre + driverGain * syncIre
    const cableGain = amplitudeOfDb(-this.flatLossDb)
    const output = shape(
      line.map((ire) => cableGain * Math.min(ceilingIre, driverGain * ire)),
      this.signalGains,
    )
    if (!random) return output
    const noise = shape(
      line.map(() => this.noiseIre * random.gaussian()),
      this.noiseGains,
    )
    return output.map((ire, sample) => ire + noise[sample])
  }
}

function shape(line: Float64Array, gains: number[]): Float64Array {
  return realOfSpectrum(filtered(fftOfReal(line), (bin) => [gains[bin], 0]))
}
