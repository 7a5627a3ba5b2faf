// A slice is the signal at one sampling time, for each of the two taps at a level of 1.
import { all, at, BYTES, clear, dot, four, LANES, least, one, put, timesPlus } from './vector'

// As in pulse.ts.
const SAMPLES_PER_UI = 32
const LAST_CURSOR = 155
const FADE_CURSORS = 22

/** Room for the cursors beyond a pattern. */
export const TAIL_LENGTH = 152
const MOST_LAGS = 32
const MOST_PATTERN_BITS = 12
const NEIGHBOUR_DISTANCE = 3

/** With zeros after the last one. */
const CURSORS = memory.data(176 * BYTES, 16)
const PATTERN_SUMS = memory.data(BYTES << MOST_PATTERN_BITS, 16)
/** Zeros on both sides let the covariance run off the ends. */
const WEIGHTS = memory.data((TAIL_LENGTH + 2 * MOST_LAGS) * BYTES, 16)
/** For each tap, the covariance of its tail with each tail variable. */
const LINKS = memory.data(2 * TAIL_LENGTH * BYTES, 16)

/** The data's statistics, as statistical-eye.ts lays them out. */
@unmanaged
export class Patterns {
  count: i32
  precursors: i32
  postcursors: i32
  isTailSummed: i32
  lagCount: i32
  echoGrid: i32
  bits: usize
  tail: usize
  probability: usize
  covariance: usize
  tailStream: usize
}

@unmanaged
export class Slice {
  patterns: Patterns
  /** What the patterns leave unexplained, as a quadratic form in the two taps. */
  mainResidual: f32
  postResidual: f32
  crossResidual: f32
  largestEcho: f32
  /** 0 until the echo has been sampled. */
  echoCount: i32

  get levels(): usize {
    return changetype<usize>(this) + 32
  }

  /** For each tap, the weights of the tail variables, less what the levels hold of them. */
  get tailWeights(): usize {
    return at(this.levels, 2 * this.patterns.count)
  }

  get echo(): usize {
    return at(this.tailWeights, 2 * TAIL_LENGTH)
  }
}

/** How far any cursor stands out from its neighbours. On a smoothly falling tail, none does. */
function largestEcho(cursors: usize, count: i32): f32 {
  let deepest = all(0)
  for (let k = 0; k < count; k += LANES) {
    const cursor = four(cursors, k)
    const first = all(one(cursors, 0))
    const before = k == 0 ? first : four(cursors, k - NEIGHBOUR_DISTANCE)
    const after = four(cursors, k + NEIGHBOUR_DISTANCE)
    deepest = f32x4.pmin(deepest, f32x4.sub(f32x4.pmax(before, after), cursor))
    deepest = f32x4.pmin(deepest, f32x4.sub(cursor, f32x4.pmin(before, after)))
  }
  return -least(deepest)
}

function sumPatterns(width: i32): void {
  put(PATTERN_SUMS, 0, 0)
  for (let bit = 0; bit < width; bit++) {
    const cursor = one(CURSORS, bit)
    for (let pattern = 0; pattern < 1 << bit; pattern++) {
      const sum = one(PATTERN_SUMS, pattern)
      put(PATTERN_SUMS, pattern | (1 << bit), sum + cursor)
      put(PATTERN_SUMS, pattern, sum - cursor)
    }
  }
}

/** Tap 0 is the main one, and tap 1 sees the pulse one bit earlier. */
function fillTap(slice: Slice, tap: i32, sample: usize): void {
  const patterns = slice.patterns
  const precursors = patterns.precursors
  clear(at(CURSORS, LAST_CURSOR), LANES)
  for (let cursor = -precursors; cursor < LAST_CURSOR; cursor++) {
    const fade = <f32>min(FADE_CURSORS, LAST_CURSOR - cursor) / <f32>FADE_CURSORS
    put(CURSORS, precursors + cursor, fade * one(sample, (cursor - tap) * SAMPLES_PER_UI))
  }
  const width = precursors + 1 + patterns.postcursors
  const tailCursors = at(CURSORS, width)
  const tailCount = LAST_CURSOR - patterns.postcursors
  if (tap == 0) slice.largestEcho = largestEcho(tailCursors, tailCount)

  const weights = at(WEIGHTS, MOST_LAGS)
  clear(weights, TAIL_LENGTH)
  for (let k = 0; k < tailCount; k++) {
    const newer = patterns.isTailSummed && k > 0 ? one(tailCursors, k - 1) : <f32>0
    put(weights, k, one(tailCursors, k) - newer)
  }
  const covariance = patterns.covariance
  const lagCount = patterns.lagCount
  const links = at(LINKS, tap * TAIL_LENGTH)
  for (let k = 0; k < TAIL_LENGTH; k += LANES) {
    let sum = f32x4.mul(all(one(covariance, 0)), four(weights, k))
    for (let lag = 1; lag < lagCount; lag++) {
      const neighbours = f32x4.add(four(weights, k - lag), four(weights, k + lag))
      sum = timesPlus(v128.load32_splat(at(covariance, lag)), neighbours, sum)
    }
    v128.store(at(links, k), sum)
  }

  const tailGain = one(links, 0) / one(covariance, 0)
  put(weights, 0, one(weights, 0) - tailGain)
  memory.copy(at(slice.tailWeights, tap * TAIL_LENGTH), weights, TAIL_LENGTH * BYTES)

  sumPatterns(width)
  const levels = at(slice.levels, tap * patterns.count)
  for (let index = 0; index < patterns.count; index++) {
    const sum = one(PATTERN_SUMS, <i32>one(patterns.bits, index))
    put(levels, index, sum + tailGain * one(patterns.tail, index))
  }
}

/** `sample` is the address of the pulse's sample at the slice's time. */
export function makeSlice(slice: Slice, patterns: Patterns, sample: usize): void {
  slice.patterns = patterns
  slice.echoCount = 0
  fillTap(slice, 0, sample)
  fillTap(slice, 1, sample)
  const postLinks = at(LINKS, TAIL_LENGTH)
  slice.mainResidual = dot(slice.tailWeights, LINKS, TAIL_LENGTH)
  slice.postResidual = dot(at(slice.tailWeights, TAIL_LENGTH), postLinks, TAIL_LENGTH)
  slice.crossResidual = dot(slice.tailWeights, postLinks, TAIL_LENGTH)
}
