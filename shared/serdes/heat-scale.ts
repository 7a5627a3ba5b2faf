import { clamp } from '../base/numbers'

/** Viridis, from no margin to the best. What fails is grey, so the edge of the good region stands out. */
export const HEAT_RAMP = [
  '#46327e',
  '#365c8d',
  '#277f8e',
  '#1fa187',
  '#4ac16d',
  '#a0da39',
  '#fde725',
]

export function heatTopDb(marginsDb: number[]): number {
  return Math.max(1, Math.ceil(2 * Math.max(...marginsDb)) / 2)
}

export function heatColour(marginDb: number, topDb: number, failing: string): string {
  const step = Math.floor((HEAT_RAMP.length * marginDb) / topDb)
  return marginDb < 0 ? failing : HEAT_RAMP[clamp(step, 0, HEAT_RAMP.length - 1)]
}
