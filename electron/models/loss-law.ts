// A cable's own loss is a + b √f + c f, with no term below zero. Whatever else a sweep shows is its ends, or a fault.
import type { Point } from '@shared/project/results'

export const MIN_FITTED_POINTS = 6
const TERM_SETS = [[0], [1], [2], [0, 1], [0, 2], [1, 2], [0, 1, 2]]
const ROUNDS = 12
const LEAST_RESIDUAL_DB = 1e-3

const dot = (a: number[], b: number[]): number =>
  a.reduce((sum, value, at) => sum + value * b[at], 0)

/** By Gauss-Jordan, on rows that end with their right-hand side. */
function solve(rows: number[][]): number[] {
  rows.forEach((_, pivot) => {
    const unit = rows[pivot].map((value) => value / rows[pivot][pivot])
    for (const [at, row] of rows.entries())
      rows[at] = at === pivot ? unit : row.map((value, column) => value - row[pivot] * unit[column])
  })
  return rows.map((row) => row[rows.length])
}

function nonNegativeFit(terms: number[][], losses: number[], weights: number[]): number[] {
  const weighted = terms.map((term) => term.map((value, at) => value * weights[at]))
  let best = { gain: 0, factors: [0, 0, 0] }
  for (const set of TERM_SETS) {
    const sides = set.map((term) => dot(weighted[term], losses))
    const found = solve(
      set.map((term, row) => [
        ...set.map((other) => dot(weighted[term], terms[other])),
        sides[row],
      ]),
    )
    // The sum of squares that this set takes away.
    const gain = dot(found, sides)
    if (found.every((factor) => factor >= 0) && gain > best.gain)
      best = { gain, factors: [0, 1, 2].map((term) => found[set.indexOf(term)] ?? 0) }
  }
  return best.factors
}

/** By least absolute deviations, so that a notch does not pull it up. */
export function fitLossLaw(points: Point[]): (hz: number) => number {
  const [topHz] = points[points.length - 1]
  const termsAt = (hz: number): number[] => [1, Math.sqrt(hz / topHz), hz / topHz]
  const terms = [0, 1, 2].map((term) => points.map(([hz]) => termsAt(hz)[term]))
  const losses = points.map(([, lossDb]) => lossDb)
  let weights = points.map(() => 1)
  let factors = [0, 0, 0]
  for (let round = 0; round < ROUNDS; round++) {
    factors = nonNegativeFit(terms, losses, weights)
    weights = points.map(
      ([hz, lossDb]) =>
        1 / Math.max(LEAST_RESIDUAL_DB, Math.abs(lossDb - dot(factors, termsAt(hz)))),
    )
  }
  return (hz) => dot(factors, termsAt(hz))
}
