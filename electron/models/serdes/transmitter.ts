import { ISL76322_LIMITS } from '@shared/chips/isl76322'
import { nibblesOf } from '@shared/serdes/setup'

/** Peak levels: the line carries main * this bit - post * the bit before, with bits of ±1. */
export interface Taps {
  mainMv: number
  postMv: number
}

export function outputLevels(txcn: number): { vodTransitionMv: number; vodOtherMv: number } {
  const { preEmphasis, amplitude } = nibblesOf(txcn)
  const weight = (code: number, cornerCode: number): number => 1 - Math.abs(code - cornerCode) / 15
  let [vodTransitionMv, vodOtherMv] = [0, 0]
  for (const point of ISL76322_LIMITS.vodMvpp) {
    const corner = nibblesOf(point.txcn)
    const share = weight(preEmphasis, corner.preEmphasis) * weight(amplitude, corner.amplitude)
    vodTransitionMv += share * point.transition
    vodOtherMv += share * point.other
  }
  return { vodTransitionMv, vodOtherMv }
}

export function tapsOf(txcn: number, swingScale = 1): Taps {
  const { vodTransitionMv, vodOtherMv } = outputLevels(txcn)
  return {
    mainMv: (swingScale * (vodTransitionMv + vodOtherMv)) / 4,
    postMv: (swingScale * (vodTransitionMv - vodOtherMv)) / 4,
  }
}
