// Labels for the monitor's chart. The cable is as the project says; settings are as the board holds.
import type { KitKind } from '@shared/chips'
import { describeCable } from '@shared/project/describe'
import { describeInputs } from '@shared/evidence/input-words'
import { differingInputs, inputValues, settingNames } from '@shared/evidence/inputs'
import type { ReadBack } from '@shared/evidence/schema'
import { KITS } from '@shared/kits'
import type { Mark } from '@shared/ber/monitor'
import type { Project } from '@shared/project'

export type Change = Omit<Mark, 'timeS'>

export function channelChange(before: Project, after: Project): Change | undefined {
  if (before.kit !== after.kit) return undefined
  const { channel, demo } = KITS[after.kit].inputs
  const names = [...channel, ...demo]
  const changed = differingInputs(after, names, inputValues(before, names))
  if (changed.length === 0) return undefined
  const isCable = changed.includes('cable') || changed.includes('lengthM')
  const label = isCable
    ? describeCable(after)
    : describeInputs(after.kit, changed, inputValues(after, changed))
  return { label, restarts: true }
}

export function settingChange(
  kit: KitKind,
  before: ReadBack,
  { settings }: ReadBack,
): Change | undefined {
  const changed = settingNames(kit).filter(
    (name) => name in settings && settings[name] !== before.settings[name],
  )
  if (changed.length === 0) return undefined
  const restarts = changed.some((name) => KITS[kit].inputs.linkSettings.includes(name))
  return { label: describeInputs(kit, changed, settings), restarts }
}

/** What a run is filed under. */
export function describeRun(project: Project, readBack: ReadBack | null): string {
  const names = settingNames(project.kit).filter((name) => readBack && name in readBack.settings)
  const settings = readBack && describeInputs(project.kit, names, readBack.settings)
  return `${describeCable(project)}; ${settings || 'settings not read back'}`.slice(0, 500)
}
