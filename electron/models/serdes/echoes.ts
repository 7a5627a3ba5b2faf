// A reflection is a few large, late cursors. Taken as Gaussian noise it would seem to have tails
// that it does not have, so its distribution is taken from real coded data.
import type { BitPatterns } from './bit-patterns'
import { tabledTail } from './tail-table'

const NEIGHBOUR_DISTANCE = 3
const TAIL_SAMPLES = 512
const BINS_PER_SIGMA = 3
/** A level this far above the worst one, and above the threshold, adds nothing that counts. */
const RELEVANT_SIGMAS = 7

/** How far any cursor stands out from its neighbours. On a smoothly falling tail, none does. */
export function largestEcho(cursors: Float64Array): number {
  let largest = 0
  for (let k = 0; k < cursors.length; k++) {
    const before = cursors[Math.max(0, k - NEIGHBOUR_DISTANCE)]
    const after = cursors[Math.min(cursors.length - 1, k + NEIGHBOUR_DISTANCE)]
    largest = Math.max(
      largest,
      cursors[k] - Math.max(before, after),
      Math.min(before, after) - cursors[k],
    )
  }
  return largest
}

/** The tail's sum at many places in the data, less the part that the patterns already hold. */
export function sampleTail(
  weights: Float64Array,
  gain: number,
  { tailStream }: BitPatterns,
): Float64Array {
  const samples = new Float64Array(TAIL_SAMPLES)
  for (let sample = 0; sample < TAIL_SAMPLES; sample++) {
    // A stride that shares no factor with the word length visits every place in a word.
    const newest = weights.length + 3 * sample
    let sum = -gain * tailStream[newest]
    for (let k = 0; k < weights.length; k++) sum += weights[k] * tailStream[newest - k]
    samples[sample] = sum
  }
  return samples
}

/** Each weight is split between the two nearest bins, which adds a variance of a sixth of a bin squared. */
function addToBins(bins: Float64Array, position: number, weight: number): void {
  const bin = position | 0
  if (bin + 1 >= bins.length) return
  bins[bin] += weight * (1 - (position - bin))
  bins[bin + 1] += weight * (position - bin)
}

/** The chance that clearance + tail + noise is negative. Either sign of a tail is as likely. */
export function chanceWithEcho(
  clearancesMv: Float64Array,
  probability: Float64Array,
  tailsMv: Float64Array,
  noiseVariance: number,
): number {
  const binMv = Math.sqrt(noiseVariance) / BINS_PER_SIGMA
  let [leastMv, reachMv] = [Infinity, 0]
  for (let index = 0; index < clearancesMv.length; index++)
    if (clearancesMv[index] < leastMv) leastMv = clearancesMv[index]
  for (let index = 0; index < tailsMv.length; index++)
    reachMv = Math.max(reachMv, Math.abs(tailsMv[index]))
  const worstMv = leastMv - reachMv
  const binCount = Math.ceil(Math.max(0, -worstMv) / binMv) + RELEVANT_SIGMAS * BINS_PER_SIGMA

  const levelBins = new Float64Array(binCount)
  const tailBins = new Float64Array(Math.min(binCount, Math.ceil((2 * reachMv) / binMv) + 2))
  for (let index = 0; index < probability.length; index++)
    addToBins(levelBins, (clearancesMv[index] - leastMv) / binMv, probability[index])
  for (let index = 0; index < tailsMv.length; index++) {
    const mv = tailsMv[index]
    addToBins(tailBins, (reachMv + mv) / binMv, 0.5 / tailsMv.length)
    addToBins(tailBins, (reachMv - mv) / binMv, 0.5 / tailsMv.length)
  }

  const sigmaMv = Math.sqrt(noiseVariance - binMv ** 2 / 3)
  let chance = 0
  for (let sum = 0; sum < binCount; sum++) {
    let weight = 0
    for (let bin = Math.min(sum, tailBins.length - 1); bin >= 0; bin--)
      weight += tailBins[bin] * levelBins[sum - bin]
    chance += weight * tabledTail((worstMv + sum * binMv) / sigmaMv)
  }
  // Never below what the table can tell, so that margins stay finite.
  return Math.max(chance, tabledTail(Infinity))
}
