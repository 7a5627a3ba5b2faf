// What a board really holds, whatever the project says.
import { findRegister } from '@shared/chips'
import { asHeld } from '@shared/evidence/inputs'
import type { InputValues, ReadBack } from '@shared/evidence/schema'
import type { Comparison } from '@shared/files/imports'
import type { Profile } from '@shared/board/profile'
import type { Project } from '@shared/project'
import type { Kit } from '../chips/kit'
import { compareWith } from './compare'
import { strayExtras } from './extra-writes'
import { buildSequence, plainSequence, PROCEDURES } from './kits'

type RegisterValues = ReadBack['registers']

async function readRegisters(kit: Kit): Promise<RegisterValues> {
  const { profile } = kit
  const values: RegisterValues = []
  for (const { chip, address } of PROCEDURES[profile.kit].settingRegisters(profile)) {
    const { name } = findRegister(chip, address, profile.registerMap)
    values.push({ chip, address, name, value: await kit.chip(chip).read(address) })
  }
  return values
}

/** Each register that `project` would write, beside the value that was read. */
export function compareRegisters(
  profile: Profile,
  project: Project,
  values: RegisterValues,
): Comparison[] {
  return compareWith(plainSequence(profile, project), profile, ({ chip }, address) => {
    return values.find((read) => read.chip === chip && read.address === address)?.value ?? null
  })
}

export async function readBack(kit: Kit, project: Project): Promise<ReadBack> {
  const { profile } = kit
  const { settingsIn, settingsInUse } = PROCEDURES[profile.kit]
  const registers = await readRegisters(kit)
  const inRegisters: InputValues = {}
  for (const read of registers) Object.assign(inRegisters, settingsIn(profile, read, read.value))
  const settings = await settingsInUse(kit, inRegisters)
  const rows = compareRegisters(
    profile,
    asHeld({ ...project, kit: profile.kit }, { settings }),
    registers,
  )
  // With half a map, nothing was read.
  const strays = rows.filter(({ actual, matches }) => actual !== null && !matches)
  const extras = await strayExtras(kit, buildSequence(profile, project))
  return { registers, settings, strays: [...strays.map(({ name }) => name), ...extras] }
}

export async function stillHolds(kit: Kit, { registers }: ReadBack): Promise<boolean> {
  const now = await readRegisters(kit)
  return now.every(({ value }, index) => value === registers[index].value)
}
