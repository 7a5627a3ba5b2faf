import type { Severity } from '@shared/base/findings'
import type { CheckStatus, Signoff } from '@shared/signoff'
import { hasWarnings } from '@shared/signoff/headline'
import type { Verdict } from '@shared/signoff/verdicts'

export const STATUS_TONES: Record<CheckStatus, Severity> = {
  pass: 'ok',
  fail: 'error',
  stale: 'warning',
  missing: 'info',
}

export const VERDICT_TONES: Record<Verdict, Severity> = {
  pass: 'ok',
  fail: 'error',
  open: 'warning',
}

export function toneOf(signoff: Signoff): Severity {
  return hasWarnings(signoff) ? 'warning' : VERDICT_TONES[signoff.verdict]
}
