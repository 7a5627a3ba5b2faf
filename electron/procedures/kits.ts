// Where the two kits' procedures meet: everything above this file can ignore which kit it has.
import type { LinkState } from '@shared/api/state'
import type { ChipRole } from '@shared/chips'
import { hasCode } from '@shared/errors'
import type { Profile } from '@shared/profile'
import type { Project, ProjectPatch } from '@shared/project'
import type { Sequence, Step } from '@shared/sequence'
import type { Kit } from '../chips/kit'
import { readSerdesLink } from './serdes/link-state'
import { serdesSequence } from './serdes/sequence'
import { serdesSettingsIn } from './serdes/settings'
import { readSlocLink } from './sloc/link-state'
import { slocSequence } from './sloc/sequence'
import { slocSettingsIn } from './sloc/settings'

export function buildSequence(profile: Profile, project: Project): Sequence {
  return profile.kit === 'sloc'
    ? slocSequence(profile, project.sloc)
    : serdesSequence(profile, project.serdes)
}

/** The steps that put settings into a board which is already running, and wait for its link. */
export function settingSteps({ powerUp }: Sequence): Step[] {
  const first = powerUp.findIndex(({ kind }) => ['poll', 'write', 'poll-pin'].includes(kind))
  const steps = first < 0 ? [] : powerUp.slice(first)
  const afterWrites = steps.map(({ kind }) => kind).lastIndexOf('write') + 1
  const reason = 'Gives the old link time to drop. The time is assumed.'
  steps.splice(afterWrites, 0, {
    kind: 'wait',
    title: 'Wait 100 ms',
    reason,
    chips: [],
    durationUs: 100_000,
  })
  return steps
}

/** The change to the project that keeps it in step with a register write. */
export function settingsIn(
  profile: Profile,
  chip: ChipRole,
  address: number,
  byte: number,
): ProjectPatch {
  if (chip === 'tw3801') return { sloc: slocSettingsIn(address, byte) }
  return { serdes: serdesSettingsIn(profile.registerMap, chip, address, byte) }
}

/** Only reads. A chip that does not answer counts as off. */
export async function readLinkState(kit: Kit): Promise<LinkState> {
  try {
    return await (kit.profile.kit === 'sloc' ? readSlocLink(kit) : readSerdesLink(kit))
  } catch (error) {
    if (hasCode(error, 'i2c-nack'))
      return { status: 'off', summary: 'Chip not answering', stages: [] }
    if (hasCode(error, 'pin-not-input'))
      return { status: 'unknown', summary: 'Not powered up yet', stages: [] }
    throw error
  }
}
