// The one way to count errors: a sampler feeds the count, and a rule ends it.
import { hasCode, toErrorInfo } from '@shared/base/errors'
import type { Totals } from '@shared/ber/monitor'
import { MAX_ERROR_STEPS, type CountRecord } from '@shared/evidence/schema'
import { lostLock, overflowed, type Reading, type Sampler } from './sampler'

/** The code of the error with which a run is aborted when its set-up changes. */
export const DISTURBED = 'set-up-changed'

export type Count = Omit<Totals, 'berUpper'> & Pick<CountRecord, 'errorSteps'>
type End = CountRecord['end']

/** It is asked after each window. Undefined lets the count go on. */
export type StopRule = (count: Count, signal: AbortSignal) => Promise<End | undefined>

export const NOTHING_COUNTED: Count = {
  bits: 0,
  errors: 0,
  errorSteps: [],
  windows: 0,
  lostWindows: 0,
  saturatedWindows: 0,
}

export function withWindow(count: Count, reading: Reading): Count {
  if (reading.status === 'paused') return count
  const added = reading.status === 'counted' ? reading : NOTHING_COUNTED
  const [bits, errors] = [count.bits + added.bits, count.errors + added.errors]
  return {
    bits,
    errors,
    errorSteps:
      added.errors > 0
        ? [...count.errorSteps.slice(0, MAX_ERROR_STEPS - 1), [bits, errors]]
        : count.errorSteps,
    windows: count.windows + 1,
    lostWindows: count.lostWindows + Number(lostLock(reading)),
    saturatedWindows: count.saturatedWindows + Number(overflowed(reading)),
  }
}

export interface Counting {
  sampler: Pick<Sampler, 'next'>
  rule: StopRule
  from?: Count
  signal: AbortSignal
  onWindow?(reading: Reading, count: Count): Promise<void> | void
}

export interface Counted extends Pick<CountRecord, 'end' | 'fault'> {
  count: Count
  /** What cut it short. It is not thrown, so that the count is not lost. */
  error?: unknown
}

function cutShortBy(error: unknown): Pick<Counted, 'end' | 'fault'> {
  if (hasCode(error, 'cancelled')) return { end: 'cancelled' }
  if (hasCode(error, DISTURBED)) return { end: 'disturbed' }
  const { code, message } = toErrorInfo(error)
  return { end: 'fault', fault: { code, message } }
}

export async function runCounter(counting: Counting): Promise<Counted> {
  const { sampler, rule, signal, onWindow } = counting
  let count = counting.from ?? NOTHING_COUNTED
  try {
    for (;;) {
      const reading = await sampler.next(signal)
      // A window that something disturbed adds nothing.
      signal.throwIfAborted()
      count = withWindow(count, reading)
      await onWindow?.(reading, count)
      const end = await rule(count, signal)
      if (end) return { count, end }
    }
  } catch (error) {
    return { count, error, ...cutShortBy(error) }
  }
}
