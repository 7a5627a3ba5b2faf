import type { Probe } from '../evidence/schema'
import { formatBer, plural } from '../base/numbers'

export type ProbeOutcome = 'clean' | 'errors' | 'no-lock'

/** `clean` says only that one short look saw nothing wrong. */
export function probeOutcome({ lockedShare, counted }: Probe): ProbeOutcome {
  if (lockedShare === 0) return 'no-lock'
  return lockedShare < 1 || counted?.errors ? 'errors' : 'clean'
}

export function describeProbe({ lockedShare, counted }: Probe): string {
  if (lockedShare === 0) return 'no lock'
  const lock = `${Math.floor(100 * lockedShare)} % in lock`
  if (!counted) return lock
  const errors = `${counted.saturated ? 'over ' : ''}${plural(counted.errors, 'error')}`
  return `${lock}, ${errors} in ${formatBer(counted.bits)} bits`
}
