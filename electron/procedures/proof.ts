import type { Goal, Proof, Totals } from '@shared/monitor'
import { formatBer, plural } from '@shared/numbers'
import { berUpperBound, bitsToProve, poissonLower } from '../models/statistics'

/**
 * Undefined while the run should go on. A pass is judged only once the planned bits are in:
 * looking after every window would pass a bad link more often than the confidence allows.
 */
export function judgeProof(goal: Goal, totals: Totals, plannedBits: number): Proof | undefined {
  const { targetBer, confidence } = goal
  const { bits, errors } = totals
  const berUpper = berUpperBound(errors, bits, confidence)
  const proof = (verdict: Proof['verdict'], summary: string): Proof => {
    return { ...totals, targetBer, confidence, berUpper, verdict, summary }
  }
  const counts = `${plural(errors, 'error')} in ${formatBer(bits)} bits`
  const claim = `${formatBer(targetBer)} at ${Number((100 * confidence).toPrecision(6))} % confidence`

  if (totals.lostWindows > 0) return proof('fail', 'The link was down during the run.')
  if (totals.saturatedWindows > 0)
    return proof('fail', 'The error counter overflowed, so the link is far from clean.')
  if (poissonLower(errors, confidence) > targetBer * bits)
    return proof('fail', `${counts}: the BER is over ${claim}.`)
  if (bits < plannedBits) return undefined
  if (berUpper <= targetBer) return proof('pass', `${counts}: the BER is under ${claim}.`)
  const moreBits = bitsToProve(targetBer, confidence, errors) - bits
  return proof(
    'not-yet',
    `${counts} decide nothing yet. ${formatBer(moreBits)} more clean bits would prove ${claim}.`,
  )
}
