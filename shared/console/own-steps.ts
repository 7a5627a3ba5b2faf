// The steps that a user adds to the power-up. They run after the settings, before the wait for the link.
import { z } from 'zod'
import { byteSchema } from '../chips/byte'
import { hex } from '../base/numbers'
import { deviceNameSchema, printDevice } from './device-name'

export const MAX_OWN_STEPS = 100
export const MAX_NOTE_LENGTH = 200
/** A delay in the exported C is 32 bits of microseconds. */
export const MAX_WAIT_MS = 600_000

const note = z.string().max(MAX_NOTE_LENGTH).optional()
const access = { device: deviceNameSchema, register: byteSchema, value: byteSchema, note }

const ownStepSchema = z.discriminatedUnion('kind', [
  z.strictObject({
    kind: z.literal('write'),
    ...access,
    /** It is read back. */
    isChecked: z.boolean(),
    /** It may break a rule of the datasheet. */
    isForced: z.boolean(),
  }),
  z.strictObject({ kind: z.literal('expect'), ...access, mask: byteSchema }),
  z.strictObject({
    kind: z.literal('wait'),
    durationUs: z
      .int()
      .min(0)
      .max(1000 * MAX_WAIT_MS),
    note,
  }),
])
export type OwnStep = z.infer<typeof ownStepSchema>
export type OwnWrite = Extract<OwnStep, { kind: 'write' }>

/** Absent where there are none. */
export const ownStepsSchema = z.array(ownStepSchema).min(1).max(MAX_OWN_STEPS).optional()

export function printWait(durationUs: number): string {
  return durationUs % 1000 === 0 ? `wait ${durationUs / 1000}ms` : `wait ${durationUs}us`
}

function commandOf(step: OwnStep): string {
  if (step.kind === 'wait') return printWait(step.durationUs)
  const operands = `${printDevice(step.device)} ${hex(step.register)} ${hex(step.value)}`
  if (step.kind === 'expect')
    return `expect ${operands}${step.mask === 0xff ? '' : ` ${hex(step.mask)}`}`
  return `${step.isForced ? 'force ' : ''}write ${operands}${step.isChecked ? '' : ' unchecked'}`
}

/** As a line of the console. */
export function printOwnStep(step: OwnStep): string {
  return step.note ? `${commandOf(step)} # ${step.note.replace(/\s+/g, ' ')}` : commandOf(step)
}
