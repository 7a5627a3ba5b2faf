import type { Silicon } from './silicon-schema'

export const ASSUMED_SILICON: Silicon = {
  eqStepDb: 1,
  eqOffsetDb: 0,
  eqCornerMhz: 300,
  eqGainShare: 0,
  inputNoiseShare: 0,
  isEqReversed: false,
  preEmphasisShape: 1,
  amplitudeShape: 1,
  statusBer: 5e-5,
}

export function describeEqualizer({
  eqStepDb,
  eqOffsetDb,
  eqCornerMhz,
  isEqReversed,
}: Silicon): string {
  const ends = [eqOffsetDb, eqOffsetDb + 15 * eqStepDb].map(Math.round)
  const [first, last] = isEqReversed ? ends.reverse() : ends
  return `${first} dB at code 0 to ${last} dB at code 15, with its corner near ${10 * Math.round(eqCornerMhz / 10)} MHz`
}
