export type Rail = '3V3' | '1V8'

export interface SupplyLimits {
  minV: number
  nominalV: number
  maxV: number
  absoluteMaxV: number
}

/** One line of the checklist that comes before power-up. */
export interface ChecklistItem {
  title: string
  detail: string
}
