import { weightsFor } from '@shared/ber/bursts'
import erfc from '@stdlib/math-base-special-erfc'
import erfcinv from '@stdlib/math-base-special-erfcinv'

/** The chance that a standard normal variable exceeds `z`. */
export function gaussianTail(z: number): number {
  return erfc(z / Math.SQRT2) / 2
}

export function inverseGaussianTail(probability: number): number {
  return Math.SQRT2 * erfcinv(2 * probability)
}

/** From here on, the Cornish-Fisher series is within 1e-4 of a count. */
const LARGE_SHAPE = 200
const quantiles = new Map<string, number>()

/** The Poisson mean at which `shape` or more events have this probability. */
function gammaQuantile(probability: number, shape: number): number {
  if (shape >= LARGE_SHAPE) {
    const z = -inverseGaussianTail(probability)
    const root = Math.sqrt(shape)
    const corrections =
      (z ** 2 - 1) / 3 +
      (z ** 3 - 7 * z) / (36 * root) -
      (3 * z ** 4 + 7 * z ** 2 - 16) / (810 * shape)
    return shape + z * root + corrections
  }
  const key = `${probability} ${shape}`
  if (!quantiles.has(key)) {
    quantiles.set(
      key,
      bisect(0, 2 * LARGE_SHAPE, 55, (mean) => 1 - chanceOfFewer(shape, mean) < probability),
    )
  }
  return quantiles.get(key)!
}

function chanceOfFewer(count: number, mean: number): number {
  let chance = 0
  for (let events = 0, term = Math.exp(-mean); events < count; term *= mean / ++events)
    chance += term
  return chance
}

/** The exact one-sided Poisson bound on the expected count, after `errors` were seen. */
export function poissonUpper(errors: number, confidence: number): number {
  return gammaQuantile(confidence, errors + 1)
}

/** Exact for single errors. For bursts it is the BER test's own bound, which is a little higher. */
export function berUpperBound(
  errors: number,
  bits: number,
  confidence: number,
  burstErrors = 1,
): number {
  if (bits <= 0) return 1
  if (burstErrors === 1) return Math.min(1, poissonUpper(errors, confidence) / bits)
  const { expected, counted } = weightsFor(burstErrors)
  return Math.min(1, (counted * errors - Math.log(1 - confidence)) / (expected * bits))
}

/** The point between `good` and `bad` at which `isGood` stops holding. */
export function bisect(
  good: number,
  bad: number,
  steps: number,
  isGood: (x: number) => boolean,
): number {
  for (let step = 0; step < steps; step++) {
    const middle = (good + bad) / 2
    if (isGood(middle)) good = middle
    else bad = middle
  }
  return (good + bad) / 2
}

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index)
}

export function indexOfLargest(values: ArrayLike<number>): number {
  let largest = 0
  for (let index = 1; index < values.length; index++)
    if (values[index] > values[largest]) largest = index
  return largest
}

export function sum(values: number[]): number {
  let total = 0
  for (const value of values) total += value
  return total
}

export function mean(values: number[]): number {
  return sum(values) / values.length
}

export function deviation(values: number[]): number {
  const centre = mean(values)
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)))
}

/** The value that this share of them lies below. NaN when there are none. */
export function quantile(values: number[], share: number): number {
  return Float64Array.from(values).sort()[Math.floor(share * values.length)] ?? NaN
}

export function round(value: number, decimals: number): number {
  return Number(value.toFixed(decimals))
}

export function amplitudeOfDb(db: number): number {
  return 10 ** (db / 20)
}

export function dbOfAmplitude(amplitude: number): number {
  return 20 * Math.log10(amplitude)
}
