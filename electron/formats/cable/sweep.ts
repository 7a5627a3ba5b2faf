// What every cable file comes to: loss at rising frequencies.
import { inputError } from '@shared/base/errors'
import { plural } from '@shared/base/numbers'
import type { Point } from '@shared/project/results'
import type { TwoPort } from '../../models/two-port'

export const MAX_FILE_POINTS = 2_000_000
/** Stands for a magnitude of exactly zero. */
const MAX_LOSS_DB = 400

export interface Sweep {
  kind: 'touchstone' | 'table'
  points: Point[]
  lastLine: number
  lengthM?: number
  /** Where the file has all four S-parameters: those of each point, and their references. */
  network?: { at(point: number): TwoPort; ohms: [number, number]; mayHaveBaluns: boolean }
}

export function checkPointCount(count: number): void {
  if (count < MAX_FILE_POINTS) return
  const most = MAX_FILE_POINTS.toLocaleString('en')
  throw inputError('too-many-points', `A cable file may have ${most} points at most.`)
}

export function lossDbOf(magnitude: number): number {
  return Math.min(MAX_LOSS_DB, -20 * Math.log10(magnitude))
}

/** The indices of the points, by rising frequency. Of those at one frequency, that with the most loss stays. */
export function risingOrder(points: Point[], warn: (message: string) => void): number[] {
  const order = points.map((_, index) => index)
  if (points.every(([hz], index) => index === 0 || hz > points[index - 1][0])) return order
  order.sort((a, b) => points[a][0] - points[b][0] || points[b][1] - points[a][1])
  const kept = order.filter((index, at) => at === 0 || points[index][0] > points[order[at - 1]][0])
  if (kept.length < order.length)
    warn(
      `${plural(order.length - kept.length, 'point')} repeated a frequency. The one with more loss is used.`,
    )
  else warn('The points were not in order of frequency, and have been sorted.')
  return kept
}
