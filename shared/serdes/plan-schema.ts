// What the Planner keeps in a project.
import { z } from 'zod'
import { ISL76322_LIMITS } from '../chips/isl76322-limits'
import { CHOICES } from './interface-plan'
import { VIDEO_MODES } from './planner'

function choiceOf<Name extends string>(
  choices: Record<Name, unknown>,
): z.ZodEnum<{ [Key in Name]: Key }> {
  return z.enum(Object.keys(choices) as Name[])
}

const size = z.int().min(1).max(8192)
const blanking = z.int().min(0).max(8192)
const timeNs = z.number().min(0).max(100)
const address = z.literal(ISL76322_LIMITS.i2cAddresses)

export const planSchema = z.strictObject({
  width: size,
  height: size,
  horizontalBlanking: blanking,
  verticalBlanking: blanking,
  frontPorch: blanking,
  framesPerSecond: z.number().min(1).max(240),
  syncPolarity: choiceOf(CHOICES.syncPolarity),
  colour: choiceOf(CHOICES.colour),
  controls: choiceOf(CHOICES.controls),
  master: choiceOf(CHOICES.master),
  dutyPercent: z.number().min(0).max(100),
  hasSpread: z.boolean(),
  displaySetupNs: timeNs,
  displayHoldNs: timeNs,
  serializerAddress: address,
  deserializerAddress: address,
})
export type Plan = z.infer<typeof planSchema>

/** What the Planner shows until the project has a plan of its own. */
export const USUAL_PLAN: Plan = {
  ...VIDEO_MODES['800 × 480, 60 Hz'],
  colour: 'rgb565',
  controls: 'all',
  master: 'neither',
  dutyPercent: 50,
  hasSpread: false,
  displaySetupNs: 4,
  displayHoldNs: 4,
  serializerAddress: 0x3c,
  deserializerAddress: 0x3d,
}
