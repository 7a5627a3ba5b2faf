import { z } from 'zod'
import { chipRoleSchema } from '../chips'
import { hex } from '../base/numbers'

/** A chip's role, or a 7-bit address. `board` counts from 0, and tells two buses apart. */
export const deviceNameSchema = z.union([
  chipRoleSchema,
  z.strictObject({ address: z.int().min(0).max(0x7f), board: z.int().min(0).max(1).optional() }),
])
export type DeviceName = z.infer<typeof deviceNameSchema>

export function printDevice(name: DeviceName): string {
  if (typeof name === 'string') return name
  return `${name.board === undefined ? '' : `${name.board + 1}:`}${hex(name.address)}`
}
