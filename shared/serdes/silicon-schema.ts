// What the datasheet does not say about an ISL76322, as numbers that a model can take.
import { z } from 'zod'

export const siliconSchema = z.strictObject({
  /** The equalizer's boost for each code, and at its lowest code. */
  eqStepDb: z.number().min(0.1).max(3),
  eqOffsetDb: z.number().min(0).max(12),
  eqCornerMhz: z.number().min(50).max(2000),
  /** How much of the boost is gain at high frequencies. The rest is loss at low ones. */
  eqGainShare: z.number().min(0).max(1),
  /** How much of the noise's power enters before the equalizer, and not at the slicer. */
  inputNoiseShare: z.number().min(0).max(1),
  /** Code 15 is the least boost. */
  isEqReversed: z.boolean(),
  /** A code's share of the way between TXCN's points is raised to this power. */
  preEmphasisShape: z.number().min(0.2).max(5),
  amplitudeShape: z.number().min(0.2).max(5),
  /** STATUS is high with a chance of exp(-BER / this). */
  statusBer: z.number().min(1e-12).max(0.1),
})
export type Silicon = z.infer<typeof siliconSchema>

export const FITS_KEPT = 12

/** Chips that all agree with what one board showed. The first stands for them all. */
export const fittedChipSchema = z.strictObject({
  fits: z.array(siliconSchema).min(1).max(FITS_KEPT),
})
export type FittedChip = z.infer<typeof fittedChipSchema>

/** 0 is the model's own chip. */
export const siliconSeedSchema = z.int().min(0).max(0x7fffffff)
