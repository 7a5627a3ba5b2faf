// Wald's sequential test of "at the target" against "ten times better", for Poisson errors.
// docs/sign-off.md gives the method and its measured risks.
import type { Goal } from './goal'
import { formatBer, formatPercent } from '../base/numbers'

export interface Tally {
  bits: number
  errors: number
  /** 1 for the first count. Starting again after errors is a further attempt. */
  attempt: number
}

export type TallyVerdict = 'pass' | 'fail' | 'not-yet'

/** What a model gives for a link that does not lock. */
export const NO_LOCK_BER = 0.5
/** A good link is this many times better than the target. */
export const GOOD_LINK_FACTOR = 10
/** How often a good link may fail. */
export const FALSE_FAIL_RISK = 0.01
/** The rest of the risk of a false pass is kept for later attempts. */
const FIRST_ATTEMPT_SHARE = 0.94
const WEIGHT_OF_EXPECTED_ERROR = 1 - 1 / GOOD_LINK_FACTOR

/** The risks of all attempts add up to 1 - confidence, so trying again buys a bad link nothing. */
export function falsePassRisk(confidence: number, attempt: number): number {
  const share =
    attempt === 1 ? FIRST_ATTEMPT_SHARE : (1 - FIRST_ATTEMPT_SHARE) / (attempt * (attempt - 1))
  return (1 - confidence) * share
}

/** How much likelier this count is on a good link than on one at the target, as a logarithm. */
function logOdds({ targetBer }: Goal, { bits, errors }: Tally): number {
  return WEIGHT_OF_EXPECTED_ERROR * bits * targetBer - errors * Math.log(GOOD_LINK_FACTOR)
}

/** The further bits that give a pass, if none of them is wrong. */
export function cleanBitsToPass(goal: Goal, tally: Tally): number {
  const missing = -Math.log(falsePassRisk(goal.confidence, tally.attempt)) - logOdds(goal, tally)
  return Math.max(0, missing / (WEIGHT_OF_EXPECTED_ERROR * goal.targetBer))
}

/** May be asked at any time: by Ville's inequality, looking adds to neither risk. */
export function judgeTally(goal: Goal, tally: Tally): TallyVerdict {
  if (cleanBitsToPass(goal, tally) === 0) return 'pass'
  return logOdds(goal, tally) <= Math.log(FALSE_FAIL_RISK) ? 'fail' : 'not-yet'
}

export function describeRisks({ targetBer, confidence }: Goal): string {
  return (
    `A link at ${formatBer(targetBer)} passes at most ${formatPercent(1 - confidence)} of the time, ` +
    `however long it is counted. One at ${formatBer(targetBer / GOOD_LINK_FACTOR)} fails at most ` +
    `${formatPercent(FALSE_FAIL_RISK)} of the time.`
  )
}
