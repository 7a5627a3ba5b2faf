// The whole SERDES link for one cable: BER, margin and eye opening for any setting.
import { NO_LOCK_BER } from '@shared/ber/sequential-test'
import { ISL76322_LIMITS as LIMITS } from '@shared/chips/isl76322-limits'
import { lineRateBps, type SerdesSetting } from '@shared/serdes/setting'
import type { SerdesSetup } from '@shared/serdes/setup'
import { ASSUMED_SILICON } from '@shared/serdes/silicon'
import type { Silicon } from '@shared/serdes/silicon-schema'
import { checkCoverage, checkSmoothTop, pairLoss } from '../cable'
import { bisect, dbOfAmplitude, inverseGaussianTail } from '../statistics'
import { ASSUMED } from './assumptions'
import { CODED_PATTERNS, type Engine } from './bit-patterns'
import { pulsesOf, SAMPLES_PER_UI, type Pulse } from './pulse'
import { equalizerOf, type ParameterSample } from './fit/silicon'
import { MOST_SIGMAS, StatisticalEye, type Noise } from './statistical-eye'
import { tapsOf, type Taps } from './transmitter'

const RECEIVER_NOISE_MV = LIMITS.sensitivityMvpp / 2 / inverseGaussianTail(LIMITS.targetBer)
const LEAST_MARGIN_DB = -20
/** An eye's edge is found in this many steps from its centre. */
const WIDTH_STEPS = 64
const WIDTH_STEP_UI = 0.6 / WIDTH_STEPS

/** How many standard deviations of noise a BER stands for. */
export function sigmasOf(ber: number): number {
  return inverseGaussianTail(Math.min(ber, NO_LOCK_BER))
}

export function marginDbOfSigmas(sigmas: number, targetSigmas: number): number {
  const ratio = Math.min(sigmas, MOST_SIGMAS) / targetSigmas
  return ratio > 0 ? Math.max(LEAST_MARGIN_DB, dbOfAmplitude(ratio)) : LEAST_MARGIN_DB
}

let lastTarget = { ber: NaN, sigmas: NaN }

export function marginDbOf(ber: number, targetBer: number): number {
  if (targetBer !== lastTarget.ber) lastTarget = { ber: targetBer, sigmas: sigmasOf(targetBer) }
  return marginDbOfSigmas(sigmasOf(ber), lastTarget.sigmas)
}

/** What disturbs the sampler. Times are in samples. */
export interface Impairments extends Noise {
  /** Half the transmitter's deterministic jitter. */
  transmitterOffset: number
  /** Half the receiver's own timing error. */
  receiverOffset: number
  isClockInRange: boolean
}

export function impairmentsOf({ pclkMhz, noiseMvRms, refClkOffsetPpm }: SerdesSetup): Impairments {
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
    readonly targetBer: number,
  ) {
    this.centreTime = eye.pulse.recoveredTime(taps)
  }

  get pulse(): Pulse {
    return this.eye.pulse
  }

  /** For an ideal clock: the receiver's timing error is left out, and its noise is not. */
  berAt(offsetUi: number, thresholdMv = 0): number {
    const time = this.centreTime + offsetUi * SAMPLES_PER_UI
    if (thresholdMv === 0) return this.chanceAt(time, 0)
    return (this.chanceAt(time, thresholdMv) + this.chanceAt(time, -thresholdMv)) / 2
  }

  /** That a 1 is sampled below the threshold, with the transmitter's jitter. */
  chanceAt(time: number, thresholdMv: number): number {
    const { eye, taps, impairments } = this
    const early = eye.errorChance(
      taps,
      impairments,
      time - impairments.transmitterOffset,
      thresholdMv,
    )
    const late = eye.errorChance(
      taps,
      impairments,
      time + impairments.transmitterOffset,
      thresholdMv,
    )
    return (early + late) / 2
  }

  /** The same signal, with other disturbances. */
  with(impairments: Partial<Impairments>): Reception {
    return new Reception(
      this.eye,
      this.taps,
      { ...this.impairments, ...impairments },
      this.targetBer,
    )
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
    return marginDbOf(this.rawBer(), this.targetBer)
  }

  /** `edges` holds the steps to each side of a similar eye, to search from. It gets this one's. */
  eyeWidthUi(edges = [WIDTH_STEPS / 2, WIDTH_STEPS / 2]): number {
    if (this.berAt(0) > this.targetBer) return 0
    edges[0] = this.lastOpenStep(-WIDTH_STEP_UI, edges[0])
    edges[1] = this.lastOpenStep(WIDTH_STEP_UI, edges[1])
    return Math.min(1, (edges[0] + edges[1] + 1) * WIDTH_STEP_UI)
  }

  /** It goes out from the guess in growing strides, and then halves what is left. */
  private lastOpenStep(stepUi: number, guess: number): number {
    let open = 0
    let closed = WIDTH_STEPS
    for (let step = guess, stride = 1; closed - open > 1; stride *= 2) {
      if (step <= open || step >= closed) step = (open + closed) >> 1
      if (this.isOpenAt(step * stepUi)) step = (open = step) + stride
      else step = (closed = step) - stride
    }
    return open
  }

  private isOpenAt(offsetUi: number): boolean {
    const mostBer = this.mostBerAt(offsetUi)
    if (mostBer <= this.targetBer) return true
    return mostBer <= 2 * this.targetBer && this.berAt(offsetUi) <= this.targetBer
  }

  /** At most twice `berAt`, for half the work: as if the jitter always went towards the eye's edge. */
  private mostBerAt(offsetUi: number): number {
    const { eye, taps, impairments } = this
    const offset = offsetUi * SAMPLES_PER_UI + Math.sign(offsetUi) * impairments.transmitterOffset
    return eye.errorChance(taps, impairments, this.centreTime + offset)
  }

  /** From the lower contour to the upper. */
  eyeHeightMv(offsetUi = 0, ber = this.targetBer): number {
    const isOpen = (thresholdMv: number): boolean => this.berAt(offsetUi, thresholdMv) <= ber
    return isOpen(0) ? 2 * bisect(0, this.taps.mainMv + this.taps.postMv, 11, isOpen) : 0
  }
}

/** How a link differs from the project's. */
export interface Variation extends Partial<ParameterSample> {
  swingScale?: number
}

/** The chip that the project's figures are for: the one fitted to its board, or else the assumed one. */
export function siliconOf({ fittedChip }: SerdesSetup): Silicon {
  return fittedChip?.fits[0] ?? ASSUMED_SILICON
}

export function pulsesOn(
  setup: SerdesSetup,
  lossScale: number,
  cornerMhz: number,
): (boostDb: number) => Pulse {
  const loss = pairLoss(setup)
  return pulsesOf((hz) => lossScale * loss(hz), lineRateBps(setup.pclkMhz), 1e6 * cornerMhz)
}

interface Receiver {
  gain: number
  impairments: Impairments
  pulse: Pulse
  eyes: Partial<Record<Engine, StatisticalEye>>
}

export class SerdesLink {
  private readonly makePulse: (boostDb: number) => Pulse
  private readonly receivers: Receiver[] = []
  private readonly taps: Taps[] = []
  private readonly silicon: Silicon
  private readonly swingScale: number

  constructor(
    private readonly setup: SerdesSetup,
    { silicon = siliconOf(setup), lossScale = 1, swingScale = 1 }: Variation = {},
  ) {
    this.silicon = silicon
    this.swingScale = swingScale
    this.makePulse = pulsesOn(setup, lossScale, silicon.eqCornerMhz)
  }

  receive({ txcn, eq }: SerdesSetting, engine: Engine = 'exact'): Reception {
    const { gain, impairments, pulse, eyes } = (this.receivers[eq] ??= this.receiverAt(eq))
    const eye = (eyes[engine] ??= new StatisticalEye(pulse, CODED_PATTERNS[engine]))
    const { mainMv, postMv } = (this.taps[txcn] ??= tapsOf(txcn, this.swingScale, this.silicon))
    const taps = { mainMv: gain * mainMv, postMv: gain * postMv }
    return new Reception(eye, taps, impairments, this.setup.targetBer)
  }

  private receiverAt(eq: number): Receiver {
    const { boostDb, gain, noiseGain } = equalizerOf(this.silicon, eq)
    const impairments = impairmentsOf(this.setup)
    impairments.voltageMvRms *= noiseGain
    return { gain, impairments, pulse: this.makePulse(boostDb), eyes: {} }
  }
}

/** Refuses a cable file that does not span the frequencies which carry the data. */
export function checkPairFile({ cable, cableFile, pclkMhz }: SerdesSetup): void {
  const nyquistHz = lineRateBps(pclkMhz) / 2
  if (cable !== 'file' || !cableFile) return
  checkCoverage(cableFile, nyquistHz / 5, nyquistHz)
  checkSmoothTop(cableFile, 2 * nyquistHz)
}
