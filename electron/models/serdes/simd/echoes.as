// A reflection is a few large, late cursors. Taken as Gaussian noise it would seem to have tails
// that it does not have, so its distribution is taken from real coded data.
import { farthestSigmas, MOST_SIGMAS, sumOfTails } from './gaussian'
import { Patterns, Slice, TAIL_LENGTH } from './slices'
import { add, all, at, BYTES, clear, four, LANES, least, one, put } from './vector'
import { timesPlus, withTaps } from './vector'

const SAMPLE_COUNT = 512
/** Against the tail's largest weight: a smaller one is left out. */
const LEAST_WEIGHT: f32 = 0.005
const MOST_GRID = 16

const BINS_PER_SIGMA: f32 = 3
/** However far an eye is closed, this many bins span the levels that are wrong. */
const CLOSED_BINS: f32 = 12
const MOST_BINS = 48

const SAMPLES = memory.data(2 * SAMPLE_COUNT * BYTES, 16)
/** For each cell: the sum of the main tap's samples, that of the post tap's, and their count. */
const CELLS = memory.data(3 * MOST_GRID * MOST_GRID * BYTES, 16)
const ECHO_MV = memory.data(SAMPLE_COUNT * BYTES, 16)
const ECHO_BINS = memory.data(MOST_BINS * BYTES, 16)
/** Zeros before these bins let the convolution run off their start. */
const LEVEL_BINS = memory.data((LANES + MOST_BINS) * BYTES, 16) + LANES * BYTES
/** What each bin takes, and what it passes on to the next. */
const PAIRS = memory.data(2 * MOST_BINS * BYTES, 16)
const WEIGHTS = memory.data(MOST_BINS * BYTES, 16)
const SIGMAS = memory.data(MOST_BINS * BYTES, 16)

/** The length of `Patterns.tailStream`, whose newest value comes first. */
export function tailStreamLength(): i32 {
  return SAMPLE_COUNT + TAIL_LENGTH
}

export function sliceBytes(patterns: Patterns): i32 {
  const echoCount = patterns.echoGrid * patterns.echoGrid
  return 32 + BYTES * (2 * patterns.count + 2 * TAIL_LENGTH + 3 * (echoCount + LANES))
}

function largestSize(values: usize, count: i32): f32 {
  let deepest = all(-f32.MIN_NORMAL_VALUE)
  for (let index = 0; index < count; index += LANES)
    deepest = f32x4.pmin(deepest, f32x4.neg(f32x4.abs(four(values, index))))
  return -least(deepest)
}

/** Returns the largest size among the samples. */
function sampleTap(slice: Slice, tap: i32): f32 {
  const weights = at(slice.tailWeights, tap * TAIL_LENGTH)
  const samples = at(SAMPLES, tap * SAMPLE_COUNT)
  const leastWeight = LEAST_WEIGHT * largestSize(weights, TAIL_LENGTH)
  clear(samples, SAMPLE_COUNT)
  for (let k = 0; k < TAIL_LENGTH; k++) {
    if (abs(one(weights, k)) < leastWeight) continue
    const weight = all(one(weights, k))
    const stream = at(slice.patterns.tailStream, k)
    for (let index = 0; index < SAMPLE_COUNT; index += LANES)
      v128.store(at(samples, index), timesPlus(weight, four(stream, index), four(samples, index)))
  }
  return largestSize(samples, SAMPLE_COUNT)
}

/** The tail's sum at many places in the data. Samples in one cell of a grid become one point. */
function sampleEcho(slice: Slice): void {
  const grid = slice.patterns.echoGrid
  const mainScale = (<f32>grid - 0.01) / sampleTap(slice, 0)
  const postScale = (<f32>grid - 0.01) / 2 / sampleTap(slice, 1)
  clear(CELLS, 3 * grid * grid)
  let pointCount = 0
  for (let index = 0; index < SAMPLE_COUNT; index++) {
    // Either sign is as likely, so only one is kept.
    const sign = copysign<f32>(1, one(SAMPLES, index))
    const main = sign * one(SAMPLES, index)
    const post = sign * one(SAMPLES, SAMPLE_COUNT + index)
    const cell = 3 * (grid * <i32>(main * mainScale) + <i32>(post * postScale + <f32>grid / 2))
    if (one(CELLS, cell + 2) == 0) pointCount++
    add(CELLS, cell, main)
    add(CELLS, cell + 1, post)
    add(CELLS, cell + 2, 1)
  }

  const count = (pointCount + LANES - 1) & -LANES
  clear(slice.echo, 3 * count)
  for (let cell = 0, point = 0; point < pointCount; cell += 3) {
    const members = one(CELLS, cell + 2)
    if (members == 0) continue
    put(slice.echo, point, one(CELLS, cell) / members)
    put(slice.echo, count + point, one(CELLS, cell + 1) / members)
    put(slice.echo, 2 * count + point++, members / 2 / <f32>SAMPLE_COUNT)
  }
  slice.echoCount = count
}

function addToPair(address: i32, pair: v128): void {
  v128.store64_lane(address, f32x4.add(v128.load64_zero(address), pair), 0)
}

/**
 * Adds each value's weight at `value * scale + origin`, if that is short of the last bin. It is split
 * between the two nearest bins, which adds a sixth of a bin squared to the variance.
 */
function addAllToBins(
  bins: usize,
  binCount: i32,
  values: usize,
  weights: usize,
  count: i32,
  scale: f32,
  origin: f32,
): void {
  clear(PAIRS, 2 * binCount)
  const lastBin = all(<f32>(binCount - 1))
  for (let index = 0; index < count; index += LANES) {
    const place = timesPlus(four(values, index), all(scale), all(origin))
    if (!v128.any_true(f32x4.lt(place, lastBin))) continue
    const bin = f32x4.trunc(f32x4.pmin(place, lastBin))
    const upper = f32x4.mul(four(weights, index), f32x4.sub(place, bin))
    const lower = f32x4.sub(four(weights, index), upper)
    const address = i32x4.trunc_sat_f32x4_s(timesPlus(bin, all(2 * <f32>BYTES), all(<f32>PAIRS)))
    addToPair(i32x4.extract_lane(address, 0), f32x4.shuffle(lower, upper, 0, 4, 1, 5))
    addToPair(i32x4.extract_lane(address, 1), f32x4.shuffle(lower, upper, 1, 5, 0, 4))
    addToPair(i32x4.extract_lane(address, 2), f32x4.shuffle(lower, upper, 2, 6, 3, 7))
    addToPair(i32x4.extract_lane(address, 3), f32x4.shuffle(lower, upper, 3, 7, 2, 6))
  }
  for (let bin = 0; bin < binCount - 1; bin++) {
    add(bins, bin, one(PAIRS, 2 * bin))
    add(bins, bin + 1, one(PAIRS, 2 * bin + 1))
  }
}

/** The chance that a pattern's clearance, with the echo and Gaussian noise, is under 0. */
export function chanceWithEcho(
  slice: Slice,
  mainMv: f32,
  postMv: f32,
  clearancesMv: usize,
  leastMv: f32,
  variance: f32,
): f64 {
  if (slice.echoCount == 0) sampleEcho(slice)
  const count = slice.echoCount
  for (let index = 0; index < count; index += LANES)
    v128.store(
      at(ECHO_MV, index),
      f32x4.abs(withTaps(slice.echo, index, count, all(mainMv), all(postMv))),
    )
  const reachMv = largestSize(ECHO_MV, count)
  const worstMv = leastMv - reachMv
  const noiseMv = sqrt(variance)
  if (worstMv > MOST_SIGMAS * noiseMv) return 0
  const binMv = max(noiseMv / BINS_PER_SIGMA, -worstMv / CLOSED_BINS)
  const spanMv = noiseMv * farthestSigmas(worstMv / noiseMv) - worstMv
  const binCount = (<i32>(spanMv / binMv) + 2 + LANES) & -LANES

  const perMv = <f32>1 / binMv
  const patterns = slice.patterns
  const echoWeights = at(slice.echo, 2 * count)
  clear(ECHO_BINS, binCount)
  clear(LEVEL_BINS, binCount)
  addAllToBins(ECHO_BINS, binCount, ECHO_MV, echoWeights, count, -perMv, reachMv * perMv)
  if (reachMv < spanMv)
    addAllToBins(ECHO_BINS, binCount, ECHO_MV, echoWeights, count, perMv, reachMv * perMv)
  addAllToBins(
    LEVEL_BINS,
    binCount,
    clearancesMv,
    patterns.probability,
    patterns.count,
    perMv,
    -leastMv * perMv,
  )

  const sigmaMv = sqrt(max(variance - (binMv * binMv) / 3, variance / 2))
  for (let bin = 0; bin < binCount; bin += LANES) {
    let weights = all(0)
    for (let echoBin = 0; echoBin < bin + LANES; echoBin++) {
      const echoWeight = v128.load32_splat(at(ECHO_BINS, echoBin))
      weights = timesPlus(echoWeight, four(LEVEL_BINS, bin - echoBin), weights)
    }
    v128.store(at(WEIGHTS, bin), weights)
    const mv = timesPlus(f32x4.add(all(<f32>bin), f32x4(0, 1, 2, 3)), all(binMv), all(worstMv))
    v128.store(at(SIGMAS, bin), f32x4.div(mv, all(sigmaMv)))
  }
  return sumOfTails(SIGMAS, WEIGHTS, binCount, worstMv / sigmaMv)
}
