// The whole SERDES link for one cable: BER, margin and eye opening for any setting.
import { NO_LOCK_BER } from '@shared/ber-test'
import { ISL76322_LIMITS as LIMITS } from '@shared/chips/isl76322'
import { clamp } from '@shared/numbers'
import { lineRateBps } from '@shared/serdes/setup'
import type { SerdesSetting, SerdesSetup } from '@shared/serdes/setup'
import { checkCoverage, pairLoss } from '../cable'
import { bisect, dbOfAmplitude, inverseGaussianTail } from '../statistics'
import { ASSUMED } from './assumptions'
import { codedPatterns } from './bit-patterns'
import { pulsesOf, SAMPLES_PER_UI } from './pulse'
import type { Pulse } from './pulse'
import { StatisticalEye } from './statistical-eye'
import type { Noise } from './statistical-eye'
import { tapsOf } from './transmitter'
import type { Taps } from './transmitter'

/** The bits that are taken pattern by pattern. Older ones become a Gaussian. */
export const WINDOWS = {
  quick: { precursors: 1, postcursors: 5 },
  exact: { precursors: 2, postcursors: 9 },
}
export type Engine = keyof typeof WINDOWS

const TARGET_Z = inverseGaussianTail(LIMITS.targetBer)
const RECEIVER_NOISE_MV = LIMITS.sensitivityMvpp / 2 / TARGET_Z
const LEAST_MARGIN_DB = -20

export function marginDbOf(ber: number): number {
  const z = inverseGaussianTail(Math.min(ber, NO_LOCK_BER))
  return z > 0 ? Math.max(LEAST_MARGIN_DB, dbOfAmplitude(z / TARGET_Z)) : LEAST_MARGIN_DB
}

/** What disturbs the sampler. Times are in samples. */
export interface Impairments extends Noise {
  /** Half the transmitter's deterministic jitter. */
  transmitterOffset: number
  /** Half the receiver's own timing error. */
  receiverOffset: number
  isClockInRange: boolean
}

function impairmentsOf({ pclkMhz, noiseMvRms, refClkOffsetPpm }: SerdesSetup): Impairments {
  const samplesPerPs = lineRateBps(pclkMhz) * SAMPLES_PER_UI * 1e-12
  const ppm = Math.abs(refClkOffsetPpm)
  const receiverUi = (1 - LIMITS.jitterToleranceUi) / 2 + ppm * ASSUMED.phaseErrorUiPerPpm
  return {
    voltageMvRms: Math.hypot(RECEIVER_NOISE_MV, noiseMvRms),
    jitterSamplesRms: LIMITS.randomJitterPsRms * samplesPerPs,
    transmitterOffset: (LIMITS.deterministicJitterPsPp / 2) * samplesPerPs,
    receiverOffset: receiverUi * SAMPLES_PER_UI,
    isClockInRange: ppm <= LIMITS.refClkOffsetPpm.typical,
  }
}

/** One setting on one cable. Offsets are in UI from the recovered clock. */
export class Reception {
  readonly centreTime: number

  constructor(
    private readonly eye: StatisticalEye,
    readonly taps: Taps,
    readonly impairments: Impairments,
  ) {
    this.centreTime = eye.pulse.recoveredTime(taps)
  }

  get pulse(): Pulse {
    return this.eye.pulse
  }

  /** For an ideal clock: the receiver's timing error is left out, and its noise is not. */
  berAt(offsetUi: number, thresholdMv = 0): number {
    const { eye, taps, impairments } = this
    const time = this.centreTime + offsetUi * SAMPLES_PER_UI
    const chanceAt = (threshold: number): number =>
      (eye.errorChance(taps, impairments, time - impairments.transmitterOffset, threshold) +
        eye.errorChance(taps, impairments, time + impairments.transmitterOffset, threshold)) /
      2
    return thresholdMv === 0 ? chanceAt(0) : (chanceAt(thresholdMv) + chanceAt(-thresholdMv)) / 2
  }

  /** As if the clock never slipped, so that bad settings can still be ranked. */
  rawBer(): number {
    if (!this.impairments.isClockInRange) return NO_LOCK_BER
    const offsetUi = this.impairments.receiverOffset / SAMPLES_PER_UI
    return (this.berAt(-offsetUi) + this.berAt(offsetUi)) / 2
  }

  ber(): number {
    const ber = this.rawBer()
    return ber > ASSUMED.unlockBer ? NO_LOCK_BER : ber
  }

  marginDb(): number {
    return marginDbOf(this.rawBer())
  }

  eyeWidthUi(): number {
    const isOpen = (offsetUi: number): boolean => this.berAt(offsetUi) <= LIMITS.targetBer
    if (!isOpen(0)) return 0
    return clamp(bisect(0, 0.6, 6, isOpen) - bisect(0, -0.6, 6, isOpen), 0, 1)
  }

  /** From the lower contour to the upper. */
  eyeHeightMv(offsetUi = 0, ber: number = LIMITS.targetBer): number {
    const isOpen = (thresholdMv: number): boolean => this.berAt(offsetUi, thresholdMv) <= ber
    return isOpen(0) ? 2 * bisect(0, this.taps.mainMv + this.taps.postMv, 11, isOpen) : 0
  }
}

export class SerdesLink {
  private readonly makePulse: (eq: number) => Pulse
  private readonly pulses: Pulse[] = []
  private readonly eyes: Record<Engine, StatisticalEye[]> = { quick: [], exact: [] }
  private readonly impairments: Impairments

  constructor(
    setup: SerdesSetup,
    private readonly swingScale = 1,
  ) {
    this.makePulse = pulsesOf(pairLoss(setup), lineRateBps(setup.pclkMhz))
    this.impairments = impairmentsOf(setup)
  }

  receive({ txcn, eq }: SerdesSetting, engine: Engine = 'exact'): Reception {
    const pulse = (this.pulses[eq] ??= this.makePulse(eq))
    this.eyes[engine][eq] ??= new StatisticalEye(pulse, codedPatterns(WINDOWS[engine]))
    return new Reception(this.eyes[engine][eq], tapsOf(txcn, this.swingScale), this.impairments)
  }
}

/** Refuses a cable file that does not span the frequencies which carry the data. */
export function checkPairFile({ cable, cableFile, pclkMhz }: SerdesSetup): void {
  const nyquistHz = lineRateBps(pclkMhz) / 2
  if (cable === 'file' && cableFile) checkCoverage(cableFile, nyquistHz / 5, nyquistHz)
}
