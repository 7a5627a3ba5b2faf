// What the particle filter says to do: which setting to look at next, and which to keep.
import { ISL76322_LIMITS } from '@shared/chips/isl76322-limits'
import type { FitRecord } from '@shared/evidence/schema'
import { clamp } from '@shared/base/numbers'
import { settingIndex, txcnOf, type SerdesSetting } from '@shared/serdes/setting'
import type { SerdesSetup } from '@shared/serdes/setup'
import { FITS_KEPT } from '@shared/serdes/silicon-schema'
import { deviation, indexOfLargest, mean, quantile, range, round, sum } from '../../statistics'
import { ASSUMED } from '../assumptions'
import { observationsOf, isOutlier, sigmasAt } from './observations'
import { likelihoodsOf, refit, type Particles, type FitInput } from './particle-filter'
import { marginDbOfSigmas, sigmasOf } from '../link'
import { Response } from './response-table'
import { parametersAt, type ParameterSample } from './silicon'
import { sweepSettings } from '../sweep'
import { outputLevels } from '../transmitter'

const POINTS_ASKED = { next: 32, keep: 80 }
/** The counter shows no BER under about this in one look. */
const LOG10_LEAST_COUNTED = -8.5
/** Against the BER at which STATUS falls: beyond these, one look sees it always low, or always high. */
const LOG10_LOCK_SEEN = { lost: 0.7, held: -1 }
/** In standard deviations of the fits' margins. */
const DOUBT_PENALTY = 0.5
/** A fit agrees while it explains all but this share of the readings. */
const MOST_OUTLIERS = 0.12
/** The table and the quick engine are this far from the exact model, near the best settings. */
const TABLE_ERROR_DB = 0.5
const REFERENCE_SIGMAS = sigmasOf(ISL76322_LIMITS.targetBer)

function grid(amplitudes: number[], preEmphases: number[]): SerdesSetting[] {
  return amplitudes.flatMap((amplitude) =>
    preEmphases.flatMap((preEmphasis) =>
      range(16).map((eq) => ({ txcn: txcnOf(preEmphasis, amplitude), eq })),
    ),
  )
}
/** The lowest amplitude brings failures nearer, and only a failure shows how much margin there is. */
const WORTH_A_LOOK = grid([0, 15], [0, 2, 4, 6, 8, 10, 12, 15])
const WORTH_KEEPING = grid([0, 5, 10, 15], range(16))

function someOf<T>(values: T[], count: number): T[] {
  return range(count).map((index) => values[Math.floor(((index + 0.5) * values.length) / count)])
}

/** The setting on which the fits disagree most, in what a look at it could show. */
export function adviseLook(input: FitInput & { countsErrors: boolean }): {
  particles: Particles
  next: SerdesSetting
} {
  const particles = refit(input)
  const views = someOf(particles.points, POINTS_ASKED.next).map((point) => {
    const response = new Response(input.table, parametersAt(point))
    const lost = sigmasAt(response.log10StatusBer + LOG10_LOCK_SEEN.lost)
    const clean = sigmasAt(
      input.countsErrors ? LOG10_LEAST_COUNTED : response.log10StatusBer + LOG10_LOCK_SEEN.held,
    )
    return { response, lost, clean }
  })
  const seen = new Set(input.probes.map(settingIndex))
  const unseen = WORTH_A_LOOK.filter((setting) => !seen.has(settingIndex(setting)))
  const spreads = unseen.map((setting) =>
    deviation(
      views.map(({ response, lost, clean }) =>
        clamp((response.sigmasAt(setting) - lost) / (clean - lost), 0, 1),
      ),
    ),
  )
  return { particles, next: unseen[indexOfLargest(spreads)] }
}

export interface Advice {
  particles: Particles
  /** Absent when no fit agrees with the readings. */
  keep?: { setting: SerdesSetting; fit: FitRecord }
}

/** The best margin across the fits, less a penalty for their doubt. Among equals, the lowest swing. */
function bestAcross(responses: Response[], candidates: SerdesSetting[]): SerdesSetting {
  const scores = candidates.map((setting) => {
    const marginsDb = responses.map((response) =>
      Math.min(
        ASSUMED.ampleMarginDb,
        marginDbOfSigmas(response.sigmasAt(setting), REFERENCE_SIGMAS),
      ),
    )
    return mean(marginsDb) - DOUBT_PENALTY * deviation(marginsDb)
  })
  const best = Math.max(...scores)
  const swingOf = ({ txcn }: SerdesSetting): number => outputLevels(txcn).vodTransitionMv
  const equals = candidates.filter((_, index) => scores[index] === best)
  return equals.sort((a, b) => swingOf(a) - swingOf(b))[0]
}

/** Where one setting must serve other lengths too, the best for this cable will not do. */
function bestOverRange(setup: SerdesSetup, samples: ParameterSample[]): SerdesSetting[] {
  if (setup.maxLengthM === null) return []
  const fits = someOf(samples, FITS_KEPT).map(({ silicon }) => silicon)
  const { txcn, eq } = sweepSettings({ ...setup, fittedChip: { fits } }).best
  return [{ txcn, eq }]
}

function likeliestFirst(
  { table, probes }: FitInput,
  points: number[][],
): { point: number[]; outliers: number }[] {
  const observations = probes.flatMap(observationsOf)
  return points
    .map((point) => ({ point, likelihoods: likelihoodsOf(table, point, observations) }))
    .sort((a, b) => sum(b.likelihoods) - sum(a.likelihoods))
    .map(({ point, likelihoods }) => ({
      point,
      outliers: likelihoods.filter(isOutlier).length / observations.length,
    }))
}

export function adviseKeep(
  input: FitInput & { setup: SerdesSetup; ruledOut: SerdesSetting[] },
): Advice {
  const particles = refit(input)
  const ranked = likeliestFirst(input, someOf(particles.points, POINTS_ASKED.keep))
  if (ranked[0].outliers > MOST_OUTLIERS) return { particles }

  const samples = ranked.map(({ point }) => parametersAt(point))
  const responses = samples.map((sample) => new Response(input.table, sample))
  const ruledOut = new Set(input.ruledOut.map(settingIndex))
  const isOpen = (other: SerdesSetting): boolean => !ruledOut.has(settingIndex(other))
  const setting =
    bestOverRange(input.setup, samples).find(isOpen) ??
    bestAcross(responses, WORTH_KEEPING.filter(isOpen))
  const targetSigmas = sigmasOf(input.setup.targetBer)
  const marginsDb = responses.map((response) =>
    marginDbOfSigmas(response.sigmasAt(setting), targetSigmas),
  )
  const medianDb = quantile(marginsDb, 0.5)
  // Of the likelier half, the fit that is most typical at the kept setting stands for them all.
  const distances = marginsDb
    .slice(0, marginsDb.length / 2)
    .map((marginDb) => Math.abs(marginDb - medianDb))
  const typical = samples[distances.indexOf(Math.min(...distances))]
  const fits = [typical, ...someOf(samples, FITS_KEPT - 1)].map(({ silicon }) => silicon)
  const fit = {
    chip: { fits },
    lossScale: round(typical.lossScale, 2),
    targetBer: input.setup.targetBer,
    marginDb: round(medianDb, 1),
    lowDb: round(quantile(marginsDb, 0.02) - TABLE_ERROR_DB, 1),
    highDb: round(quantile(marginsDb, 0.98) + TABLE_ERROR_DB, 1),
  }
  return { particles, keep: { setting, fit } }
}
