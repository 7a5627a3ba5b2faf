// The chips that an ISL76322 might be. The demo draws from them, and a scan searches them.
import { ASSUMED_SILICON } from '@shared/serdes/silicon'
import type { Silicon } from '@shared/serdes/silicon-schema'
import { Random } from '../../random'
import { ASSUMED } from '../assumptions'

/** A chip, and how much more its cable loses than was entered. */
export interface ParameterSample {
  silicon: Silicon
  lossScale: number
}

export interface Span {
  min: number
  max: number
  isLog?: boolean
}

type Continuous = Exclude<keyof Silicon, 'isEqReversed'>

export const SPANS: Record<Continuous, Span> = {
  eqStepDb: { min: 0.5, max: 1.5 },
  eqOffsetDb: { min: 0, max: 6 },
  eqCornerMhz: { min: 150, max: 600, isLog: true },
  eqGainShare: { min: 0, max: 1 },
  inputNoiseShare: { min: 0, max: 1 },
  preEmphasisShape: { min: 0.6, max: 1.6, isLog: true },
  amplitudeShape: { min: 0.6, max: 1.6, isLog: true },
  statusBer: { min: 1e-6, max: 1e-3, isLog: true },
}
const NAMES = Object.keys(SPANS) as Continuous[]
const REVERSED_SHARE = 0.3
/** A solid cable is usually better than its limit line, and a stranded one worse. */
export const LOSS_SPAN: Span = { min: 0.75, max: 1.4 }

/** A parameter sample is a point in the unit cube: its continuous values, its direction, and its loss. */
export const CHIP_DIMENSIONS = NAMES.length + 1
export const DIMENSIONS = CHIP_DIMENSIONS + 1

export function valueAt({ min, max, isLog }: Span, share: number): number {
  return isLog ? min * (max / min) ** share : min + share * (max - min)
}

export function shareOf({ min, max, isLog }: Span, value: number): number {
  return isLog ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min)
}

export function parametersAt(point: number[]): ParameterSample {
  const silicon = { ...ASSUMED_SILICON, isEqReversed: point[NAMES.length] < REVERSED_SHARE }
  for (let axis = 0; axis < NAMES.length; axis++)
    silicon[NAMES[axis]] = valueAt(SPANS[NAMES[axis]], point[axis])
  return { silicon, lossScale: valueAt(LOSS_SPAN, point[CHIP_DIMENSIONS]) }
}

/** The chip's part of a point. */
export function pointOf(silicon: Silicon): number[] {
  const direction = silicon.isEqReversed ? REVERSED_SHARE / 2 : (1 + REVERSED_SHARE) / 2
  return [...NAMES.map((name) => shareOf(SPANS[name], silicon[name])), direction]
}

export function drawParameters(seed: number): ParameterSample {
  if (seed === 0) return { silicon: ASSUMED_SILICON, lossScale: 1 }
  const random = new Random(seed)
  return parametersAt(Array.from({ length: DIMENSIONS }, () => random.uniform()))
}

export interface Equalizer {
  boostDb: number
  /** Of the signal at high frequencies, and of the noise. */
  gain: number
  noiseGain: number
}

const NEPERS_PER_DB = Math.LN10 / 20

export function equalizerOf(silicon: Silicon, code: number): Equalizer {
  const { eqCornerMhz, inputNoiseShare } = silicon
  const boostDb = silicon.eqOffsetDb + silicon.eqStepDb * (silicon.isEqReversed ? 15 - code : code)
  const gain = Math.exp(NEPERS_PER_DB * boostDb * silicon.eqGainShare)
  // The integral of the response's square, against that with no boost.
  const poleMhz = ASSUMED.receiverPoleHz / 1e6
  const dcPower = Math.exp(-2 * NEPERS_PER_DB * boostDb)
  const passedPower = (gain * gain * (dcPower * eqCornerMhz + poleMhz)) / (eqCornerMhz + poleMhz)
  return { boostDb, gain, noiseGain: Math.sqrt(1 + inputNoiseShare * (passedPower - 1)) }
}
