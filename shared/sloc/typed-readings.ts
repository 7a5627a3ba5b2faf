// Levels that the user read off a scope and typed. They hold for one cable.
import { cableIdentity } from '../cable/file'
import { inputError } from '../base/errors'
import type { SlocSetup } from './setup'

export type TypedReading = SlocSetup['scopeReadings'][number]
export type ReadingsProblem = 'contradiction' | 'other-cable'

/** A gain control with 128 codes has no step that is nearly as large. */
const MOST_DB_PER_CODE = 1

export const READINGS_PROBLEMS: Record<ReadingsProblem, string> = {
  contradiction: 'Your typed readings contradict each other, so they are not used.',
  'other-cable': 'Your typed readings were taken on another cable, so they are not used.',
}

function cableOf(setup: SlocSetup): string {
  return `${cableIdentity(setup)}, ${setup.lengthM} m, ${setup.splices} splices`
}

function inOrder(readings: TypedReading[]): TypedReading[] {
  return [...readings].sort((a, b) => a.gain - b.gain)
}

function contradictionIn(readings: TypedReading[]): string | undefined {
  const sorted = inOrder(readings)
  for (const [index, high] of sorted.slice(1).entries()) {
    const low = sorted[index]
    const riseDb = 20 * Math.log10(high.vpp / low.vpp)
    const pair = `${low.vpp} Vpp at gain ${low.gain} and ${high.vpp} Vpp at gain ${high.gain} contradict each other`
    if (riseDb < 0) return `${pair}: the level cannot fall as the gain rises.`
    if (riseDb > MOST_DB_PER_CODE * (high.gain - low.gain))
      return `${pair}: the level cannot rise so fast.`
  }
  return undefined
}

export function readingsProblem(setup: SlocSetup): ReadingsProblem | undefined {
  const { scopeReadings, scopeReadingsOn = cableOf(setup) } = setup
  if (scopeReadings.length > 0 && scopeReadingsOn !== cableOf(setup)) return 'other-cable'
  return contradictionIn(scopeReadings) ? 'contradiction' : undefined
}

/** In the order of their gains. */
export function usableReadings(setup: SlocSetup): TypedReading[] {
  return readingsProblem(setup) ? [] : inOrder(setup.scopeReadings)
}

/** Ties the readings to their cable, and refuses a new one that cannot stand beside the others. */
export function withTiedReadings(before: SlocSetup, after: SlocSetup): SlocSetup {
  const isOld = ({ gain, vpp }: TypedReading): boolean =>
    before.scopeReadings.some((old) => old.gain === gain && old.vpp === vpp)
  const { scopeReadings } = after
  const oldCable = before.scopeReadingsOn ?? cableOf(before)
  if (scopeReadings.length === 0) return { ...after, scopeReadingsOn: undefined }
  if (scopeReadings.every(isOld))
    return {
      ...after,
      scopeReadingsOn: oldCable === cableOf(after) ? before.scopeReadingsOn : oldCable,
    }

  if (scopeReadings.some(isOld) && oldCable !== cableOf(after))
    throw inputError(
      'readings-contradict',
      'The earlier readings were taken on another cable. Remove them first.',
    )
  const contradiction = contradictionIn(scopeReadings)
  if (contradiction)
    throw inputError(
      'readings-contradict',
      `${contradiction} Measure again, or remove the wrong one.`,
    )
  return { ...after, scopeReadingsOn: cableOf(after) }
}
