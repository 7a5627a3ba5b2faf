import type { Severity } from '@shared/base/findings'
import type { CheckStatus } from '@shared/signoff'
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
