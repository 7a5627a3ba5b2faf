import type { Clock } from '@shared/base/clock'
import type { Direction } from '@shared/ber/direction'
import { hasUserCounter } from '@shared/ber/error-sources'
import type { Goal } from '@shared/ber/goal'
import { cleanBitsToPass } from '@shared/ber/sequential-test'
import type { Profile } from '@shared/board/profile'
import type { CountRecord } from '@shared/evidence/schema'
import { NOTHING_COUNTED, runCounter, type Count } from './counter'
import { untilDecided } from './stop-rules'
import type { Reading, Sampler } from './sampler'

export interface BerTestOptions {
  sampler: Pick<Sampler, 'next' | 'seen'>
  signal: AbortSignal
  clock: Clock
  /** An earlier count to add to, or `newCount`. */
  from: CountRecord
  registersHold(): Promise<boolean>
  /** `doneShare` takes the rest of the run to be clean. */
  onWindow?(reading: Reading, count: Count, doneShare: number): Promise<void> | void
}

export function newCount(
  profile: Profile,
  direction: Direction,
  goal: Goal,
  attempt: number,
): CountRecord {
  const nothing = { bits: 0, errors: 0, durationS: 0, errorSteps: [] }
  const isUserCounter = hasUserCounter(profile)
  return { direction, goal, attempt, ...nothing, end: 'counted', isUserCounter }
}

/** Counts until the test decides. What cut it short is returned, so that the count is not lost. */
export async function runBerTest(
  options: BerTestOptions,
): Promise<{ count: CountRecord; windows: number; error?: unknown }> {
  const { sampler, signal, clock, from, registersHold, onWindow } = options
  const startMs = clock.nowMs()
  const { count, end, fault, error } = await runCounter({
    sampler,
    signal,
    rule: untilDecided(from, registersHold),
    from: { ...NOTHING_COUNTED, ...from },
    onWindow(reading, soFar) {
      const doneBits = soFar.bits - from.bits
      const leftBits = cleanBitsToPass(from.goal, { ...from, ...soFar })
      return onWindow?.(reading, soFar, doneBits / (doneBits + leftBits) || 0)
    },
  })
  const { bits, errors, errorSteps, windows } = count
  const durationS = from.durationS + Math.round(clock.nowMs() - startMs) / 1000
  return {
    count: { ...from, ...sampler.seen, bits, errors, errorSteps, durationS, end, fault },
    windows,
    error,
  }
}
