import { all, four, LANES, timesPlus, total } from './vector'

export const MOST_SIGMAS: f32 = 36
const NEGLIGIBLE_SQUARES: f32 = 32
const ROOT_TWO_PI: f32 = 2.506628
/** Adding this leaves a float's nearest whole number in its lowest bits. */
const ROUNDER: f32 = 12582912

/** A level that is further than this from the threshold adds nothing beside the nearest one. */
export function farthestSigmas(leastSigmas: f32): f32 {
  const base = max<f32>(0, leastSigmas)
  return sqrt(base * base + NEGLIGIBLE_SQUARES)
}

/** The sum of weight times Q(z), by Börjesson and Sundberg's form of Q, which is within 0.3 %. */
export function sumOfTails(sigmas: usize, weights: usize, count: i32, leastSigmas: f32): f64 {
  // A float cannot hold a deep tail, so each is taken against the least.
  const base = max<f32>(0, min(leastSigmas, MOST_SIGMAS))
  const cutOff = all(farthestSigmas(base))
  let sum = all(0)
  for (let index = 0; index < count; index += LANES) {
    const z = four(sigmas, index)
    if (!v128.any_true(f32x4.lt(z, cutOff))) continue
    const size = f32x4.pmin(f32x4.abs(z), cutOff)
    const square = f32x4.mul(size, size)
    const density = powerOfTwo(
      f32x4.mul(f32x4.sub(all(base * base), square), all(<f32>Math.LOG2E / 2)),
    )
    const root = f32x4.mul(f32x4.sqrt(f32x4.add(square, all(5.51))), all(0.339 * ROOT_TWO_PI))
    const tail = f32x4.div(density, timesPlus(size, all(0.661 * ROOT_TWO_PI), root))
    const signed = v128.bitselect(f32x4.sub(all(1), tail), tail, f32x4.lt(z, all(0)))
    sum = timesPlus(signed, four(weights, index), sum)
  }
  return <f64>total(sum) * Math.exp(-0.5 * base * base)
}

/** A whole power, times a series for the rest, which is within 0.03 %. */
function powerOfTwo(power: v128): v128 {
  const rounded = f32x4.add(power, all(ROUNDER))
  const rest = f32x4.sub(power, f32x4.sub(rounded, all(ROUNDER)))
  let series = timesPlus(rest, all(0.0555), all(0.2426))
  series = timesPlus(rest, series, all(0.6931))
  series = timesPlus(rest, series, all(1))
  return i32x4.add(series, i32x4.shl(rounded, 23))
}
