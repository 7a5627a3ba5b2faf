import { z } from 'zod'
import { byteSchema } from '../chips/byte'
import { chipRoleSchema, type ChipRole } from '../chips'
import type { FieldAccess, FieldValue } from '../chips/registers'
import { hex } from '../base/numbers'
import type { Source } from '../base/source'
import { call } from './define'
import type { TextFile } from './files'

export interface RegisterReading {
  chip: ChipRole
  address: number
  name: string
  value: number
  fields: FieldValue[]
  /** For the one read or write, without a write's read-back. */
  usbRoundTrips: number
  source: Source
  /** Says so when the byte that went out was not the one asked for. */
  note?: string
  /** Says so when what was written will not stay. */
  warning?: string
  /** For a write, the console line that repeats it. */
  step?: string
}

export interface FieldRow extends Partial<Omit<FieldValue, 'name'>> {
  name: string
  bits: string
  max: number
  access: FieldAccess
  description: string
  choices?: { value: number; label: string }[]
  differsFromDefault: boolean
}

export interface RegisterRow {
  address: number
  name: string
  note?: string
  writable: boolean
  resetValue?: number
  /** Absent while unread. */
  value?: number
  differsFromDefault: boolean
  fields: FieldRow[]
}

export interface BusLogEntry {
  id: number
  timeMs: number
  /** Routine polling, which the log can hide. */
  background: boolean
  action: 'read' | 'write' | 'pin'
  /** The chip and register, or the signal. */
  target: string
  device?: number
  address?: number
  value?: number
  decoded: string
  failed: boolean
}

const chip = chipRoleSchema
const address = byteSchema
// The range is the register's to judge, so that the message can name it.
const write = z.strictObject({ chip, address, value: z.number() })

const busLogFilterSchema = z.strictObject({
  withBackground: z.boolean(),
  withReads: z.boolean().optional(),
  /** Words that must all be in an entry. */
  search: z.string().max(200).optional(),
})
export type BusLogFilter = z.infer<typeof busLogFilterSchema>

/** Such as "0x1C write 0x19 = 0x40". */
export function describeTransfer({ action, target, device, address, value }: BusLogEntry): string {
  if (action === 'pin') return target
  const words = [hex(device!), action, address === undefined ? '' : hex(address)]
  return [...words, value === undefined ? '' : `= ${hex(value)}`].filter(Boolean).join(' ')
}

export const registerCalls = {
  'registers.list': call(z.strictObject({ chip })).returns<RegisterRow[]>(),
  'registers.dump': call(z.strictObject({ chip })).returns<RegisterRow[]>(),
  'registers.read': call(z.strictObject({ chip, address })).returns<RegisterReading>(),
  /** Refuses what `registers.write` would, without touching the bus. */
  'registers.check': call(write.partial({ value: true })).returns(),
  'registers.write': call(write).returns<RegisterReading>(),
  'registers.writeField': call(
    write.extend({ field: z.string().max(64) }),
  ).returns<RegisterReading>(),
  /** The newest entries that match. */
  'busLog.read': call(busLogFilterSchema).returns<BusLogEntry[]>(),
  /** All that match, as CSV. */
  'busLog.toFile': call(busLogFilterSchema).returns<TextFile>(),
  'busLog.clear': call().returns(),
}
