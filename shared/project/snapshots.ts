// Register values at one moment, and what differs between two such moments.
import { z } from 'zod'
import { byteSchema } from '../chips/byte'
import { chipRoleSchema } from '../chips'
import {
  bitsName,
  bitsOutside,
  decodeFields,
  fieldMask,
  getField,
  runsOf,
  type Register,
} from '../chips/registers'

export const MAX_SNAPSHOTS = 50
export const MAX_SNAPSHOT_NAME_LENGTH = 120

export const snapshotNameSchema = z.string().trim().min(1).max(MAX_SNAPSHOT_NAME_LENGTH)

export const snapshotSchema = z.strictObject({
  name: snapshotNameSchema,
  chip: chipRoleSchema,
  /** ISO 8601. */
  takenAt: z.string().max(40),
  /** `demo` is also a file that a demo kit gave. */
  origin: z.enum(['board', 'demo', 'file']),
  /** Pairs of address and value. A register that was not read is left out. */
  values: z.array(z.tuple([byteSchema, byteSchema])).max(256),
})
export type Snapshot = z.infer<typeof snapshotSchema>

export const sideSchema = z.union([
  z.enum(['board', 'project']),
  z.strictObject({ snapshot: snapshotNameSchema }),
])
export type Side = z.infer<typeof sideSchema>

export interface FieldChange {
  name: string
  before: string
  after: string
}

export interface RegisterChange {
  address: number
  name?: string
  /** Null on a side that does not have this register. */
  before: number | null
  after: number | null
  fields: FieldChange[]
}

export interface Diff {
  /** Those that both sides have come first. */
  changes: RegisterChange[]
  /** How many registers both sides have. */
  comparedCount: number
  /** A side is from a demo kit, so what it shows is modelled, and an address learnt from it invented. */
  isFromDemo: boolean
}

export function fieldChanges(
  register: Register | undefined,
  before: number,
  after: number,
): FieldChange[] {
  const fields = register?.fields ?? []
  const shown = (byte: number, index: number): string => {
    const { value, meaning } = decodeFields(register!, byte)[index]
    return meaning === 'reserved' ? `reserved (${value})` : (meaning ?? String(value))
  }
  const named = fields.flatMap((field, index) =>
    (before ^ after) & fieldMask(field)
      ? [{ name: field.name, before: shown(before, index), after: shown(after, index) }]
      : [],
  )
  const unnamed = runsOf((before ^ after) & bitsOutside(fields)).map((bits) => {
    const [was, is] = [before, after].map((byte) =>
      getField(bits, byte).toString(2).padStart(bits.width, '0'),
    )
    return { name: bitsName(bits), before: was, after: is }
  })
  return [...named, ...unnamed]
}

export function diffValues(
  registers: Register[],
  first: Snapshot['values'],
  second: Snapshot['values'],
): Omit<Diff, 'isFromDemo'> {
  const [befores, afters] = [new Map(first), new Map(second)]
  const addresses = [...new Set([...befores.keys(), ...afters.keys()])].sort((a, b) => a - b)
  const rows = addresses.map((address): RegisterChange => {
    const [before, after] = [befores.get(address) ?? null, afters.get(address) ?? null]
    const register = registers.find((candidate) => candidate.address === address)
    const fields = before === null || after === null ? [] : fieldChanges(register, before, after)
    return { address, name: register?.name, before, after, fields }
  })
  const oneSided = rows.filter(({ before, after }) => before === null || after === null)
  return {
    changes: [...rows.filter(({ fields }) => fields.length > 0), ...oneSided],
    comparedCount: rows.length - oneSided.length,
  }
}
