import { z } from 'zod'

export const targetBerSchema = z.number().min(1e-15).max(1e-2)
export const confidenceSchema = z.number().min(0.5).max(0.9999)
export const burstErrorsSchema = z.number().min(1).max(1000)

/** What one direction is held to. */
export const goalSchema = z.strictObject({
  targetBer: targetBerSchema,
  confidence: confidenceSchema,
  /** Errors may come in bursts of this many on average. Without it, they are taken to come singly. */
  burstErrors: burstErrorsSchema.optional(),
})
export type Goal = z.infer<typeof goalSchema>

/** What a link is held to. Without `uplinkBer`, both directions have one target. */
export const linkGoalSchema = goalSchema.extend({ uplinkBer: targetBerSchema.nullish() })
export type LinkGoal = z.infer<typeof linkGoalSchema>
