import { inputError } from '../base/errors'
import { hex } from '../base/numbers'

/** A self-clearing field starts an action and reads 0 again when that is done. */
export type FieldAccess = 'read-write' | 'read-only' | 'self-clearing'

export interface Field {
  name: string
  lsb: number
  width: number
  access: FieldAccess
  description: string
  /** When present on a writable field, every other code is reserved. */
  values?: Record<number, string>
}

export interface Register {
  address: number
  name: string
  /** Absent where the datasheet states none. */
  resetValue?: number
  /** What the bits outside all fields must be written as. 0 when absent. */
  reservedBits?: number
  /** Reading it loses its value, so a dump leaves it out. */
  clearsOnRead?: boolean
  /** It holds no setting, and Linkbench's own procedures change it. */
  isScratch?: boolean
  fields: Field[]
  note?: string
}

export interface FieldValue {
  name: string
  value: number
  meaning?: string
}

export type Bits = Pick<Field, 'lsb' | 'width'>

/** A name as one word, for C and for the console. */
export function symbolOf(name: string): string {
  return name.toUpperCase().replace(/[^A-Z0-9]+/g, '_')
}

export function fieldMask(field: Bits): number {
  return ((1 << field.width) - 1) << field.lsb
}

export function fieldBits({ lsb, width }: Bits): string {
  return width === 1 ? `${lsb}` : `${lsb + width - 1}:${lsb}`
}

export function getField(field: Bits, byte: number): number {
  return (byte & fieldMask(field)) >> field.lsb
}

/** The stretches of neighbouring bits that are set in `mask`, lowest first. */
export function runsOf(mask: number): Bits[] {
  const lowFirst = [...mask.toString(2)].reverse().join('')
  return [...lowFirst.matchAll(/1+/g)].map((run) => ({ lsb: run.index, width: run[0].length }))
}

export function bitsName(bits: Bits): string {
  return `${bits.width === 1 ? 'Bit' : 'Bits'} ${fieldBits(bits)}`
}

export function bitsOutside(fields: Bits[]): number {
  return fields.reduce((rest, field) => rest & ~fieldMask(field), 0xff)
}

export function setField(field: Field, byte: number, value: number): number {
  const max = (1 << field.width) - 1
  if (!Number.isInteger(value) || value < 0 || value > max) {
    throw inputError('value-out-of-range', `${field.name} takes 0 to ${max}, not ${value}.`)
  }
  return (byte & ~fieldMask(field)) | (value << field.lsb)
}

/** The bits of a register's fields that have one of the given kinds of access. */
export function accessMask(register: Register, ...kinds: FieldAccess[]): number {
  return register.fields
    .filter((field) => kinds.includes(field.access))
    .reduce((mask, field) => mask | fieldMask(field), 0)
}

export function writableMask(register: Register): number {
  return accessMask(register, 'read-write', 'self-clearing')
}

export function registerLabel(register: Register): string {
  return `${hex(register.address)} (${register.name})`
}

export function decodeFields(register: Register, byte: number): FieldValue[] {
  return register.fields.map((field) => {
    const value = getField(field, byte)
    const meaning = field.values && (field.values[value] ?? 'reserved')
    return { name: field.name, value, meaning }
  })
}

export function describeFields(register: Register, byte: number): string {
  return decodeFields(register, byte)
    .map(({ name, value, meaning }) => `${name} = ${meaning ?? value}`)
    .join(', ')
}

/** The writable fields to which `byte` gives a reserved code. */
export function fieldsWithReservedCode(register: Register, byte: number): Field[] {
  return register.fields.filter(
    (field) =>
      field.access !== 'read-only' && field.values && !(getField(field, byte) in field.values),
  )
}

/** The byte that may go to the chip for `value`: checked, with its reserved bits forced. */
export function prepareWrite(register: Register, value: number): number {
  if (!Number.isInteger(value) || value < 0 || value > 0xff) {
    throw inputError('value-out-of-range', `A register holds 0 to 255, not ${value}.`)
  }
  if (writableMask(register) === 0) {
    throw inputError('read-only', `Register ${registerLabel(register)} is read-only.`)
  }
  const [field] = fieldsWithReservedCode(register, value)
  if (field) {
    const code = getField(field, value)
    const choices = Object.entries(field.values!).map(([key, name]) => `${hex(+key)} (${name})`)
    throw inputError(
      'reserved-code',
      `${hex(code)} is a reserved code for ${field.name}. Use ${choices.join(', ')}.`,
    )
  }
  return (value & writableMask(register)) | (register.reservedBits ?? 0)
}
