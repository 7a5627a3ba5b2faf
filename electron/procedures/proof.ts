import { cleanBitsToPass, judgeTally } from '@shared/ber/sequential-test'
import type { Goal } from '@shared/ber/goal'
import type { Clock } from '@shared/base/clock'
import type { Direction } from '@shared/ber/direction'
import { hasCode, toErrorInfo } from '@shared/base/errors'
import { MAX_ERROR_STEPS, type CountRecord } from '@shared/evidence/schema'
import { lostLock, overflowed, type Reading, type Sampler } from './sampler'

/** One go ends as "not yet" after this many times the bits of a clean pass. */
const LONGEST_GO = 10

/** The code of the error with which a run is aborted when its set-up changes. */
export const DISTURBED = 'set-up-changed'

export interface ProofOptions {
  sampler: Sampler
  clock: Clock
  /** An earlier count to add to, or `newCount`. */
  from: CountRecord
  signal: AbortSignal
  registersHold(): Promise<boolean>
  onWindow?(reading: Reading, count: CountRecord): Promise<void> | void
}

export function newCount(
  sampler: Sampler,
  direction: Direction,
  goal: Goal,
  attempt: number,
): CountRecord {
  const { isUserCounter } = sampler
  const nothing = { bits: 0, errors: 0, durationS: 0, errorSteps: [] }
  return { direction, goal, attempt, ...nothing, end: 'counted', isUserCounter }
}

function withWindow(count: CountRecord, reading: Reading): CountRecord {
  if (reading.status !== 'counted') return count
  const [bits, errors] = [count.bits + reading.bits, count.errors + reading.errors]
  if (reading.errors === 0) return { ...count, bits }
  const earlierSteps = count.errorSteps.slice(0, MAX_ERROR_STEPS - 1)
  return { ...count, bits, errors, errorSteps: [...earlierSteps, [bits, errors]] }
}

function cutShortBy(error: unknown): Pick<CountRecord, 'end' | 'fault'> {
  if (hasCode(error, 'cancelled')) return { end: 'cancelled' }
  if (hasCode(error, DISTURBED)) return { end: 'disturbed' }
  const { code, message } = toErrorInfo(error)
  return { end: 'fault', fault: { code, message } }
}

/** Counts until the test decides. What cut it short is returned, so that the count is not lost. */
export async function runProof(
  options: ProofOptions,
): Promise<{ count: CountRecord; error?: unknown }> {
  const { sampler, clock, from, signal } = options
  const { goal, attempt } = from
  const startMs = clock.nowMs()
  const lastBit = from.bits + LONGEST_GO * cleanBitsToPass(goal, { bits: 0, errors: 0, attempt })
  let count = from

  async function nextEnd(): Promise<CountRecord['end'] | undefined> {
    const reading = await sampler.next(signal)
    // A window that something disturbed adds nothing.
    signal.throwIfAborted()
    count = withWindow(count, reading)
    await options.onWindow?.(reading, count)
    if (overflowed(reading)) return 'overflow'
    if (lostLock(reading)) return 'lock-lost'
    const doRegistersHold = await options.registersHold()
    signal.throwIfAborted()
    if (!doRegistersHold) return 'register-changed'
    return judgeTally(goal, count) !== 'not-yet' || count.bits >= lastBit ? 'counted' : undefined
  }

  const ended = (how: Pick<CountRecord, 'end' | 'fault'>): CountRecord => {
    const durationS = from.durationS + Math.round(clock.nowMs() - startMs) / 1000
    return { ...count, fault: undefined, ...how, durationS }
  }
  try {
    for (;;) {
      const end = await nextEnd()
      if (end) return { count: ended({ end }) }
    }
  } catch (error) {
    return { count: ended(cutShortBy(error)), error }
  }
}
