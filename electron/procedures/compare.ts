import { findRegister } from '@shared/chips'
import { bitsOutside, describeFields } from '@shared/chips/registers'
import type { Comparison } from '@shared/files/imports'
import type { Profile } from '@shared/board/profile'
import type { RegisterRef, Sequence } from '@shared/board/sequence'
import { fieldChanges } from '@shared/project/snapshots'

type Lookup = (register: RegisterRef, address: number) => number | null

/**
 * Each register that holds a setting, beside the value that `lookUp` finds for it. Reserved bits need not
 * read back as they were written, so they count only where they are in `writtenBits`.
 */
export function compareWith(
  sequence: Sequence,
  profile: Profile,
  lookUp: Lookup,
  writtenBits?: Map<number, number>,
): Comparison[] {
  const rows: Comparison[] = []
  for (const step of sequence.powerUp) {
    if (step.kind !== 'write' || step.isOwn) continue
    const { chip, address, name } = step.register
    if (!chip || address === undefined) continue
    const register = findRegister(chip, address, profile.registerMap)
    const actual = lookUp(step.register, address)
    const writtenReserved = (writtenBits?.get(address) ?? 0) & bitsOutside(register.fields)
    const mask = step.verifyMask | writtenReserved
    rows.push({
      chip,
      address,
      name,
      expected: step.value,
      expectedFields: step.fields,
      actual,
      actualFields: actual === null ? '' : describeFields(register, actual),
      changes: actual === null ? [] : fieldChanges(register, step.value, actual),
      matches: actual !== null && ((actual ^ step.value) & mask) === 0,
    })
  }
  return rows
}
