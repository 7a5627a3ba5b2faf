import { ISL76322_LIMITS } from '../chips/isl76322-limits'
import { hex } from '../base/numbers'

export interface SerdesSetting {
  txcn: number
  eq: number
}

export function settingLabel({ txcn, eq }: SerdesSetting): string {
  return `TXCN ${hex(txcn)}, EQ ${eq}`
}

/** The same, for use in a sentence. */
export function settingPhrase({ txcn, eq }: SerdesSetting): string {
  return `TXCN ${hex(txcn)} with EQ ${eq}`
}

export function lineRateBps(pclk: number): number {
  return pclk * 1e6 * ISL76322_LIMITS.lineBitsPerPixel
}

export function txcnOf(preEmphasis: number, amplitude: number): number {
  return preEmphasis * 16 + amplitude
}

export function nibblesOf(txcn: number): { preEmphasis: number; amplitude: number } {
  return { preEmphasis: txcn >> 4, amplitude: txcn & 0x0f }
}

/** A setting's place in the arrays of a sweep. */
export function settingIndex({ txcn, eq }: SerdesSetting): number {
  return eq * 256 + txcn
}

export function settingAt(index: number): SerdesSetting {
  return { txcn: index % 256, eq: Math.floor(index / 256) }
}

export const SETTING_COUNT = 4096
