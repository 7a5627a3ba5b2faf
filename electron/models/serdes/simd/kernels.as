// The statistical engine's inner loops. This is AssemblyScript: after a change in this folder,
// `npm run generate` compiles it into kernels.json.
import { chanceWithEcho } from './echoes'
import { sumOfTails } from './gaussian'
import { Slice } from './slices'
import { all, at, BYTES, four, LANES, least, timesPlus, total, withTaps } from './vector'

export { sliceBytes, tailStreamLength } from './echoes'
export { makeSlice } from './slices'

/** Against the noise's standard deviation: a smaller echo acts like Gaussian noise. */
const LEAST_ECHO: f32 = 0.3
const MOST_PATTERNS = 16384

const CLEARANCES = memory.data(MOST_PATTERNS * BYTES, 16)

/** Memory from here on is the caller's. */
export function firstFreeByte(): usize {
  return (__heap_base + 15) & ~15
}

/**
 * The chance that a pattern's level, between two slices, is taken below the threshold. Jitter acts
 * through each pattern's slope, or where there is an echo, through their mean square.
 */
export function errorChance(
  early: Slice,
  late: Slice,
  fraction: f32,
  mainMv: f32,
  postMv: f32,
  thresholdMv: f32,
  noiseMv: f32,
  jitterSamples: f32,
): f64 {
  const nearest = fraction < 0.5 ? early : late
  const hasEcho = mainMv * nearest.largestEcho > LEAST_ECHO * noiseMv
  const residual =
    mainMv * mainMv * nearest.mainResidual +
    postMv * postMv * nearest.postResidual -
    2 * mainMv * postMv * nearest.crossResidual
  const jitterVariance = jitterSamples * jitterSamples
  const count = early.patterns.count
  const probability = early.patterns.probability

  const variance = all(noiseMv * noiseMv + max<f32>(0, residual))

  // Without an echo, a clearance is in standard deviations.
  let leastClearance = all(Infinity)
  let meanSlopeSquare = all(0)
  for (let index = 0; index < count; index += LANES) {
    const level = withTaps(early.levels, index, count, all(mainMv), all(postMv))
    const slope = f32x4.sub(withTaps(late.levels, index, count, all(mainMv), all(postMv)), level)
    const slopeSquare = f32x4.mul(slope, slope)
    let clearance = f32x4.sub(timesPlus(slope, all(fraction), level), all(thresholdMv))
    if (hasEcho) meanSlopeSquare = timesPlus(slopeSquare, four(probability, index), meanSlopeSquare)
    else
      clearance = f32x4.div(
        clearance,
        f32x4.sqrt(timesPlus(slopeSquare, all(jitterVariance), variance)),
      )
    leastClearance = f32x4.pmin(leastClearance, clearance)
    v128.store(at(CLEARANCES, index), clearance)
  }
  if (!hasEcho) return sumOfTails(CLEARANCES, probability, count, least(leastClearance))
  const echoVariance = noiseMv * noiseMv + jitterVariance * total(meanSlopeSquare)
  return chanceWithEcho(nearest, mainMv, postMv, CLEARANCES, least(leastClearance), echoVariance)
}
