import { placeOf } from '@shared/console/devices'
import { printOwnStep, type OwnStep } from '@shared/console/own-steps'
import { isSettingRegister } from '../../procedures/kits'
import type { Connection } from '../board/connection'
import { isInventedRegister } from '../board/connection-facts'

/** What a recording keeps of a step. An invented address stays out of it, and so out of every project. */
export function recordedLine({ state }: Connection, step: OwnStep): string {
  if (step.kind === 'wait') return printOwnStep(step)
  const place = placeOf(state.profile, step.device)
  if (!isInventedRegister(state, place, step.register)) return printOwnStep(step)
  return step.kind === 'write' && isSettingRegister(state.profile, place, step.register)
    ? '# A setting was written. It belongs to the project, and is no step.'
    : '# Left out: that register is invented for the demo.'
}
