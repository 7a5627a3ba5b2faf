// Composite levels into 75 Ω, from blanking, after SMPTE 170M and ITU-R BT.1700.
import { z } from 'zod'

export const standardNameSchema = z.enum(['NTSC', 'PAL'])
export type StandardName = z.infer<typeof standardNameSchema>

export const LEVEL_NAMES = { syncV: 'Sync', whiteV: 'White', burstVpp: 'Burst' }
export type LevelName = keyof typeof LEVEL_NAMES
export const LEVELS = Object.keys(LEVEL_NAMES) as LevelName[]

export interface LevelLimit {
  nominalV: number
  toleranceV: number
}

const IRE_V = 1 / 140

/** Sync and burst have the limits of a CCTV tester. A studio's are five times as tight. */
export const LEVEL_LIMITS: Record<StandardName, Record<LevelName, LevelLimit>> = {
  NTSC: {
    syncV: { nominalV: 40 * IRE_V, toleranceV: 5 * IRE_V },
    whiteV: { nominalV: 100 * IRE_V, toleranceV: 15 * IRE_V },
    burstVpp: { nominalV: 40 * IRE_V, toleranceV: 5 * IRE_V },
  },
  PAL: {
    syncV: { nominalV: 0.3, toleranceV: 0.035 },
    whiteV: { nominalV: 0.7, toleranceV: 0.105 },
    burstVpp: { nominalV: 0.3, toleranceV: 0.035 },
  },
}
