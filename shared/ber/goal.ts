import { z } from 'zod'

export const targetBerSchema = z.number().min(1e-15).max(1e-2)
export const confidenceSchema = z.number().min(0.5).max(0.9999)
export const goalSchema = z.strictObject({
  targetBer: targetBerSchema,
  confidence: confidenceSchema,
})
export type Goal = z.infer<typeof goalSchema>
