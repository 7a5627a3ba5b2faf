// A particle filter over the parameters of the chip and the cable. Each reading of the board weighs
// the particles, which are then resampled and given MCMC moves.
import type { Probe } from '@shared/evidence/schema'
import type { FittedChip } from '@shared/serdes/silicon-schema'
import { Random } from '../../random'
import { range, sum } from '../../statistics'
import { observationsOf, logLikelihood, type BerObservation } from './observations'
import { Response, type ResponseTable } from './response-table'
import { CHIP_DIMENSIONS, DIMENSIONS, pointOf, parametersAt } from './silicon'

const PARTICLE_COUNT = 400
const MCMC_ROUNDS = 2
/** A chip that was fitted before is probably near those fits, and may be another after all. */
const KNOWN_CHIP = { trust: 0.9, spread: 0.12 }

export interface Particles {
  points: number[][]
  /** How many of the probes it has taken in. */
  probeCount: number
}

export interface FitInput {
  table: ResponseTable
  probes: Probe[]
  particles?: Particles
  known?: FittedChip
}

export function likelihoodsOf(
  table: ResponseTable,
  point: number[],
  observations: BerObservation[],
): number[] {
  const response = new Response(table, parametersAt(point))
  return observations.map((observation) =>
    logLikelihood(observation, response.sigmasAt(observation), response.log10StatusBer),
  )
}

/** Folds a coordinate back into 0 to 1, as a mirror would. */
function reflected(share: number): number {
  const folded = Math.abs(share) % 2
  return folded > 1 ? 2 - folded : folded
}

function logPrior(point: number[], centres: number[][]): number {
  if (centres.length === 0) return 0
  const { trust, spread } = KNOWN_CHIP
  const peak = (spread * Math.sqrt(2 * Math.PI)) ** -CHIP_DIMENSIONS
  const nearness = centres.map((centre) => {
    const squares = sum(centre.map((share, axis) => (share - point[axis]) ** 2))
    return peak * Math.exp(-squares / (2 * spread * spread))
  })
  return Math.log(1 - trust + (trust * sum(nearness)) / centres.length)
}

function firstPoints(centres: number[][], random: Random): number[][] {
  return range(PARTICLE_COUNT).map((index) => {
    const centre =
      index < KNOWN_CHIP.trust * PARTICLE_COUNT ? centres[index % centres.length] : undefined
    return range(DIMENSIONS).map((axis) =>
      centre?.[axis] === undefined
        ? random.uniform()
        : reflected(centre[axis] + KNOWN_CHIP.spread * random.gaussian()),
    )
  })
}

/** Systematic resampling: each particle is drawn in proportion to its weight, at even steps. */
function resampled(points: number[][], logWeights: number[], random: Random): number[][] {
  const weights = logWeights.map(Math.exp)
  const step = sum(weights) / points.length
  let [index, left] = [0, step * random.uniform()]
  return points.map(() => {
    while (left > weights[index] && index < points.length - 1) left -= weights[index++]
    left += step
    return points[index]
  })
}

/** Mostly a step along the line between two other points, which follows the particles' own spread. */
function proposal(point: number[], points: number[][], random: Random): number[] {
  const pick = (count: number): number => Math.floor(count * random.uniform())
  if (random.uniform() < 0.25) {
    const freshAxis = pick(DIMENSIONS)
    return point.map((share, axis) => (axis === freshAxis ? random.uniform() : share))
  }
  const [from, to] = [points[pick(points.length)], points[pick(points.length)]]
  const scale = 0.6 * random.uniform()
  return point.map(
    (share, axis) => share + scale * (to[axis] - from[axis]) + 0.02 * (random.uniform() - 0.5),
  )
}

/** Metropolis steps: they part the copies that resampling made, and leave the distribution as it is. */
function mcmcMove(
  points: number[][],
  logDensity: (point: number[]) => number,
  random: Random,
): void {
  const known = new Map<number[], number>()
  for (const point of points) if (!known.has(point)) known.set(point, logDensity(point))
  const densities = points.map((point) => known.get(point)!)
  for (let round = 0; round < MCMC_ROUNDS; round++) {
    for (const [index, point] of points.entries()) {
      const next = proposal(point, points, random)
      if (next.some((share) => share < 0 || share > 1)) continue
      const density = logDensity(next)
      if (Math.log(random.uniform()) > density - densities[index]) continue
      points[index] = next
      densities[index] = density
    }
  }
}

/** How many points the weights are worth. */
function effectiveCount(logWeights: number[]): number {
  const weights = logWeights.map(Math.exp)
  return sum(weights) ** 2 / sum(weights.map((weight) => weight * weight))
}

/** The same probes always give the same particles. */
export function refit({ table, probes, particles, known }: FitInput): Particles {
  const centres = known?.fits.map(pointOf) ?? []
  let points = particles?.points ?? firstPoints(centres, new Random(0))
  let logWeights = points.map(() => 0)
  for (let count = (particles?.probeCount ?? 0) + 1; count <= probes.length; count++) {
    const newest = observationsOf(probes[count - 1])
    const weighed = points.map(
      (point, index) => logWeights[index] + sum(likelihoodsOf(table, point, newest)),
    )
    const heaviest = Math.max(...weighed)
    logWeights = weighed.map((logWeight) => logWeight - heaviest)
    // The moves are the costly part, so many readings at once share them.
    if (count < probes.length && effectiveCount(logWeights) > PARTICLE_COUNT / 2) continue
    const random = new Random(count)
    const observations = probes.slice(0, count).flatMap(observationsOf)
    points = resampled(points, logWeights, random)
    logWeights.fill(0)
    mcmcMove(
      points,
      (point) => logPrior(point, centres) + sum(likelihoodsOf(table, point, observations)),
      random,
    )
  }
  return { points, probeCount: probes.length }
}
