// The analog path: gain, driver, cable, the far end's equalizer, and the video filter.
import { TW3801_LIMITS as LIMITS } from '@shared/chips/tw3801'
import { MAX_CVBS_GAIN } from '@shared/sloc/setup'
import type { SlocSetup } from '@shared/sloc/setup'
import { coaxLoss } from '../cable'
import type { Random } from '../random'
import { fftOfReal, filtered, realOfSpectrum } from '../spectrum'
import { amplitudeOfDb, dbOfAmplitude, mean, range } from '../statistics'
import { ASSUMED } from './assumptions'
import { LINE_SAMPLES, VIDEO_STANDARDS } from './video-signals'
import type { VideoStandard } from './video-signals'

function videoFilter(hz: number): number {
  return 1 / Math.hypot(1, (hz / 1e6 / LIMITS.videoBandwidthMhz) ** ASSUMED.cvbsFilterOrder)
}

/** A straight line in dB through the scope readings. It takes two different codes. */
export function fitScopeReadings(
  readings: SlocSetup['scopeReadings'],
): ((gain: number) => number) | undefined {
  const meanGain = mean(readings.map(({ gain }) => gain))
  const meanDb = mean(readings.map(({ vpp }) => dbOfAmplitude(vpp)))
  const spread = mean(readings.map(({ gain }) => (gain - meanGain) ** 2))
  if (!(spread > 0)) return undefined
  const dbPerCode =
    mean(readings.map(({ gain, vpp }) => (gain - meanGain) * (dbOfAmplitude(vpp) - meanDb))) /
    spread
  return (gain) => meanDb + dbPerCode * (gain - meanGain)
}

export class VideoPath {
  readonly standard: VideoStandard
  /** The far end's level for a gain code, in dB from 1 Vpp. */
  readonly levelDb: (gain: number) => number
  private readonly flatLossDb: number
  private readonly signalGains: number[]
  private readonly noiseGains: number[]
  private readonly noiseIre: number

  constructor(setup: SlocSetup) {
    this.standard = VIDEO_STANDARDS[setup.videoStandard]
    const loss = coaxLoss(setup)
    const cableFloorDb = loss(ASSUMED.cvbsFlatBelowHz)
    this.flatLossDb = cableFloorDb + setup.splices * ASSUMED.spliceLossDb
    const { min, max } = ASSUMED.cvbsGainDb
    this.levelDb =
      fitScopeReadings(setup.scopeReadings) ??
      ((gain) => min + ((max - min) * gain) / MAX_CVBS_GAIN - this.flatLossDb)

    const frequencies = range(LINE_SAMPLES / 2 + 1).map((bin) => (bin * 1e6) / this.standard.lineUs)
    const tiltsDb = frequencies.map(
      (hz) => loss(Math.max(hz, ASSUMED.cvbsFlatBelowHz)) - cableFloorDb,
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
    return amplitudeOfDb(this.levelDb(gain) + this.flatLossDb) > ASSUMED.cvbsClipVpp
  }

  /** One line as the far end puts it out, in IRE. It is noise-free unless `random` is given. */
  carry(line: Float64Array, gain: number, random?: Random): Float64Array {
    const { syncIre, mvPerIre } = this.standard
    const driverGain = amplitudeOfDb(this.levelDb(gain) + this.flatLossDb)
    // The sync tip is clamped, so it is the top that clips.
    const ceilingIre = (ASSUMED.cvbsClipVpp * 1000) / mvPerIre + driverGain * syncIre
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
