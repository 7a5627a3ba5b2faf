// The weights of the BER test's score, for errors that come in bursts of geometric size.
// docs/sign-off.md derives them. With bursts of 1 they are Wald's, for Poisson errors.

/** A good link is this many times better than the target. */
export const GOOD_LINK_FACTOR = 10

export interface Weights {
  /** What each error that a link at the target would have made adds to the score. */
  expected: number
  /** What each counted error takes from it. */
  counted: number
  /** A good link's score falls by `x` with a chance of at most exp(-`failRate` x). */
  failRate: number
}

const SINGLE: Weights = {
  expected: 1 - 1 / GOOD_LINK_FACTOR,
  counted: Math.log(GOOD_LINK_FACTOR),
  failRate: 1,
}

export function weightsFor(burstErrors = 1): Weights {
  if (burstErrors === 1) return SINGLE
  const counted = SINGLE.counted / burstErrors
  /** The mean of exp(`rate` X) - 1 over bursts of X errors, for each error. */
  const growth = (rate: number): number => {
    const step = Math.expm1(rate)
    const room = 1 - (burstErrors - 1) * step
    return room > 0 ? step / room : Infinity
  }
  const expected = -growth(-counted)
  let [holds, fails] = [0, 1]
  while (fails - holds > 1e-6) {
    const rate = (holds + fails) / 2
    if (growth(rate * counted) / GOOD_LINK_FACTOR <= rate * expected) holds = rate
    else fails = rate
  }
  return { expected, counted, failRate: holds }
}
