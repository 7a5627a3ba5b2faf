// One setting may have to serve every length between two ends.

interface Ends {
  lengthM: number
  maxLengthM?: number | null
}

export function isRange({ lengthM, maxLengthM }: Ends): boolean {
  return (maxLengthM ?? lengthM) !== lengthM
}

/** Such a range cannot be entered, but a released version may have stored one. */
export function isBackwards({ lengthM, maxLengthM }: Ends): boolean {
  return (maxLengthM ?? lengthM) < lengthM
}

/** Such as "5 m" or "5 to 25 m". */
export function describeLengths(ends: Ends): string {
  if (!isRange(ends)) return `${ends.lengthM} m`
  const lengthsM = [ends.lengthM, ends.maxLengthM!]
  return `${Math.min(...lengthsM)} to ${Math.max(...lengthsM)} m`
}

/** A board has one cable at a time, and that is the first length. Empty unless there is a range. */
export function describeTestedLength(ends: Ends): string {
  return isRange(ends)
    ? `Only ${ends.lengthM} m was tested. The rest of ${describeLengths(ends)} is modelled.`
    : ''
}

export function describeNyquistLoss(
  rating: { limitingLengthM: number; nyquistLossDb: number },
  ends: Ends,
): string {
  const loss = `cable loses ${rating.nyquistLossDb.toFixed(1)} dB at Nyquist.`
  return isRange(ends)
    ? `At ${rating.limitingLengthM} m, which sets the worst-case margin, the ${loss}`
    : `The ${loss}`
}
