import type { ConnectionState } from '@shared/api/state'
import { hex } from '@shared/base/numbers'
import { registerAt } from '@shared/chips'
import { printDevice } from '@shared/console/device-name'
import { placeOf } from '@shared/console/devices'
import { printOwnStep, type OwnStep } from '@shared/console/own-steps'
import { isSettingRegister } from '../../procedures/kits'
import type { Connection } from '../board/connection'
import { isInventedRegister } from '../board/connection-facts'

/** A setting at an invented address can go into the project, though its write can be no step. */
export function isInventedSetting(connection: ConnectionState | null, step: OwnStep): boolean {
  if (!connection || step.kind !== 'write') return false
  const place = placeOf(connection.profile, step.device)
  return (
    isInventedRegister(connection, place, step.register) &&
    isSettingRegister(connection.profile, place, step.register)
  )
}

/** What a recording keeps of a step. An invented address stays out of it, and so out of every project. */
export function recordedLine({ state }: Connection, step: OwnStep): string {
  if (step.kind === 'wait') return printOwnStep(step)
  const place = placeOf(state.profile, step.device)
  if (!isInventedRegister(state, place, step.register)) return printOwnStep(step)
  if (!isInventedSetting(state, step)) return '# Left out: that register is invented for the demo.'
  const { name } = registerAt(place.chip, step.register, state.profile.registerMap)!
  return `write ${printDevice(step.device)} ${name} ${hex(step.value)}`
}
