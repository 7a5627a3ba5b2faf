import { ISL76322_LIMITS } from '@shared/chips/isl76322-limits'
import { nibblesOf } from '@shared/serdes/setting'
import { ASSUMED_SILICON } from '@shared/serdes/silicon'
import type { Silicon } from '@shared/serdes/silicon-schema'

/** Peak levels: the line carries main * this bit - post * the bit before, with bits of ±1. */
export interface Taps {
  mainMv: number
  postMv: number
}

type Shapes = Pick<Silicon, 'preEmphasisShape' | 'amplitudeShape'>

/** TXCN 0x00, 0x0F, 0xF0 and 0xFF. */
const [LOW, AMPLE, EMPHATIC, FULL] = ISL76322_LIMITS.vodMvpp

export function outputLevels(
  txcn: number,
  shapes: Shapes = ASSUMED_SILICON,
): { vodTransitionMv: number; vodOtherMv: number } {
  const { preEmphasis, amplitude } = nibblesOf(txcn)
  const p = (preEmphasis / 15) ** shapes.preEmphasisShape
  const a = (amplitude / 15) ** shapes.amplitudeShape
  const between = (kind: 'transition' | 'other'): number =>
    (1 - p) * ((1 - a) * LOW[kind] + a * AMPLE[kind]) +
    p * ((1 - a) * EMPHATIC[kind] + a * FULL[kind])
  return { vodTransitionMv: between('transition'), vodOtherMv: between('other') }
}

export function tapsOf(txcn: number, scale = 1, shapes: Shapes = ASSUMED_SILICON): Taps {
  const { vodTransitionMv, vodOtherMv } = outputLevels(txcn, shapes)
  return {
    mainMv: (scale * (vodTransitionMv + vodOtherMv)) / 4,
    postMv: (scale * (vodTransitionMv - vodOtherMv)) / 4,
  }
}
