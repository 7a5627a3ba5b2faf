import type { SweepMap, TuningRecord } from '../evidence/schema'
import { formatBer } from '../numbers'
import type { Point } from '../results'
import type { SerdesSetting } from './setup'

/** The model says nothing about rates below this. */
export const BER_FLOOR = 1e-15

export function formatModelledBer(ber: number): string {
  return ber <= BER_FLOOR ? `under ${BER_FLOOR}` : formatBer(ber)
}

export interface SettingRating extends SerdesSetting {
  ber: number
  /** How far the signal could fall before the BER reaches 1e-10. */
  marginDb: number
  /** The least margin over length, temperature and transmitter tolerance. */
  worstMarginDb: number
  eyeHeightMv: number
  eyeWidthUi: number
  vodTransitionMv: number
  vodOtherMv: number
}

export interface Sweep {
  /** One entry for each setting: see `settingIndex`. */
  worstMarginDb: number[]
  eyeWidthUi: number[]
  /** How many settings meet 1e-10 in every corner. */
  goodSettings: number
  best: SettingRating
  /** `thin`: it meets 1e-10 as entered, but not in every corner. */
  verdict: 'pass' | 'thin' | 'fail'
  summary: string
  nyquistLossDb: number
}

/** What a project keeps of a sweep. */
export function mapOf({
  best,
  worstMarginDb,
  eyeWidthUi,
  goodSettings,
  nyquistLossDb,
}: Sweep): SweepMap {
  return {
    best: { txcn: best.txcn, eq: best.eq },
    worstMarginDb,
    eyeWidthUi,
    goodSettings,
    nyquistLossDb,
  }
}

export interface EyeDetail extends SettingRating {
  /** Noise-free waveforms, in UI and mV. */
  traces: Point[][]
  /** The upper half of each contour. The lower half mirrors it. */
  contours: { ber: number; points: Point[] }[]
  bathtub: Point[]
}

export function wholeContour(upperHalf: Point[]): Point[] {
  return [...upperHalf, ...upperHalf.map(([ui, mv]): Point => [ui, -mv]).reverse()]
}

export interface BitCount {
  bits: number
  errors: number
}

export interface TestPicture extends BitCount {
  width: number
  height: number
  /** RGBA bytes, in base64. */
  pixels: string
  wrongPixels: number
  lostLines: number
}

export interface Verification extends TuningRecord {
  /** What the board could show. */
  evidence: 'counted' | 'lock-only'
  linkTimeS: number
  summary: string
}

export interface ReachCurve {
  cable: string
  /** Pixel clock in MHz, and length in m. */
  points: Point[]
}
