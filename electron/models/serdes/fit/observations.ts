// What a short look at one setting says about its BER, and how well a parameter sample explains that.
import type { Probe } from '@shared/evidence/schema'
import type { SerdesSetting } from '@shared/serdes/setting'
import { range } from '../../statistics'
import { ASSUMED } from '../assumptions'
import { sigmasOf } from '../link'

/** How far, in standard deviations of noise, the model and its table may be off at one setting. */
const MODEL_ERROR = 0.25
/** No single reading can rule a fit out: a real chip is not any of the model's. */
const OUTLIER_CHANCE = 0.003
const LN_OUTLIER = Math.log(2 * OUTLIER_CHANCE)
/** The logistic curve that is nearest to the normal distribution's. */
const LOGISTIC_SLOPE = 1.702
/** Seeing no event in a look makes fewer than this many the likelier side. */
const EVENTS_AT_EVEN_ODDS = Math.LN2

export interface BerObservation extends SerdesSetting {
  side: 'at' | 'better' | 'worse'
  log10Ber: number
  /** It is from STATUS, so the BER is a multiple of the one at which this chip's STATUS falls. */
  isFromLock: boolean
}

function lockObservation({ txcn, eq, lockedShare, lockReadings }: Probe): BerObservation {
  const least = EVENTS_AT_EVEN_ODDS / lockReadings
  const lowShare = Math.min(1 - least, Math.max(least, 1 - lockedShare))
  // A reading counts as low only if it is low twice.
  const multiple = -Math.log(1 - Math.sqrt(lowShare))
  const side = lockedShare === 1 ? 'better' : lockedShare === 0 ? 'worse' : 'at'
  return { txcn, eq, side, log10Ber: Math.log10(multiple), isFromLock: true }
}

export function observationsOf(probe: Probe): BerObservation[] {
  const { txcn, eq, counted } = probe
  if (!counted) return [lockObservation(probe)]
  const log10Ber = Math.log10(Math.max(counted.errors, EVENTS_AT_EVEN_ODDS) / counted.bits)
  const side = counted.saturated ? 'worse' : counted.errors > 0 ? 'at' : 'better'
  const fromCount: BerObservation = { txcn, eq, side, log10Ber, isFromLock: false }
  return side === 'better' ? [fromCount] : [fromCount, lockObservation(probe)]
}

const STEPS_PER_DECADE = 8
const SIGMAS = range(20 * STEPS_PER_DECADE).map((step) =>
  sigmasOf(Math.min(ASSUMED.unlockBer, 10 ** (-step / STEPS_PER_DECADE))),
)

export function sigmasAt(log10Ber: number): number {
  const place = Math.min(SIGMAS.length - 2, Math.max(0, -log10Ber * STEPS_PER_DECADE))
  const step = place | 0
  return SIGMAS[step] + (place - step) * (SIGMAS[step + 1] - SIGMAS[step])
}

/** `sigmas` is what the sample predicts. 0 is a perfect match. */
export function logLikelihood(
  observation: BerObservation,
  sigmas: number,
  log10StatusBer: number,
): number {
  const seen = sigmasAt(observation.log10Ber + (observation.isFromLock ? log10StatusBer : 0))
  const excess = (sigmas - seen) / MODEL_ERROR
  const chance =
    observation.side === 'at'
      ? Math.exp((-excess * excess) / 2)
      : 1 / (1 + Math.exp(LOGISTIC_SLOPE * (observation.side === 'worse' ? excess : -excess)))
  return Math.log(OUTLIER_CHANCE + chance)
}

export function isOutlier(logLikelihood: number): boolean {
  return logLikelihood < LN_OUTLIER
}
