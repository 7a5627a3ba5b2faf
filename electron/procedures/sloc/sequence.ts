import { findRegister } from '@shared/chips'
import { accessMask, describeFields, fieldMask, prepareWrite } from '@shared/chips/registers'
import { TW3801_FIELD as FIELD, TW3801_REG as REG } from '@shared/chips/tw3801'
import { placeOfRole, type DevicePlace } from '@shared/console/devices'
import { hex } from '@shared/base/numbers'
import type { Profile } from '@shared/board/profile'
import type { RegisterRef, Sequence, Step } from '@shared/board/sequence'
import { strapLevels } from '@shared/sloc/ethernet'
import { LINK_STAGES, PHY_LINK_STAGE } from '@shared/sloc/link-stages'
import type { SlocSetup } from '@shared/sloc/setup'
import { ownSteps } from '../own-steps'
import { BoardSteps, NO_HIGH_INPUT } from '../power-steps'
import { slocRegisterValues } from './settings'

const RESET_HOLD_US = 10_000
const RESET_RECOVERY_US = 1000
const REVISION_C1 = 4
/** Assumed: auto-negotiation takes up to about 3 s, and the datasheet gives no lock time. */
const LINK_POLL = { timeoutMs: 5000, intervalMs: 20 }
const STRAPS = ['MODE_S1', 'MODE_S0', 'MODE_S3'] as const
const ORDER_REASON = 'The datasheet states no rail order. This one keeps the I/O supply on top.'

function strapSteps(board: BoardSteps, setup: SlocSetup): Step[] {
  if (setup.configSource !== 'straps') return []
  const { MODE_S0, MODE_S1, MODE_S3 } = strapLevels(setup)
  const rateReason = `Selects ${setup.rateMbps} Mb/s when the reset ends.`
  return [
    ...board.pin('MODE_S1', MODE_S1, rateReason),
    ...board.pin('MODE_S0', MODE_S0, rateReason),
    ...board.pin('MODE_S3', MODE_S3, 'Selects bus A or B when the reset ends.'),
  ]
}

/**
 * Firmware and people lower the straps that the power-up raised. The bench also lowers its other
 * strap pins, since other settings or the console may have raised them.
 */
function strapsDown(board: BoardSteps, setup: SlocSetup): Step[] {
  const levels = strapLevels(setup)
  return STRAPS.flatMap((strap) => {
    const steps = board.pin(strap, 0, NO_HIGH_INPUT)
    if (setup.configSource === 'straps' && levels[strap] === 1) return steps
    return steps.filter(({ manual }) => !manual).map((step) => ({ ...step, chips: [] }))
  })
}

function registerRef(place: DevicePlace, address: number): RegisterRef {
  return { ...place, address, name: findRegister('tw3801', address).name }
}

function identifyStep(place: DevicePlace): Step {
  return {
    kind: 'poll',
    title: 'Check the chip ID',
    reason: 'Nothing is written until a TW3801 has answered.',
    chips: ['tw3801'],
    register: registerRef(place, REG.resetAndId),
    mask: fieldMask(FIELD.revision),
    expected: REVISION_C1 << FIELD.revision.lsb,
    timeoutMs: 0,
    intervalMs: 0,
    failure: {
      kind: 'hardware',
      code: 'wrong-chip',
      message: `The chip is not a TW3801 of revision C1. Check that ${hex(place.device)} is its address.`,
    },
  }
}

function writeSteps(place: DevicePlace, setup: SlocSetup): Step[] {
  return slocRegisterValues(setup).map(({ address, value, reason }) => {
    const register = findRegister('tw3801', address)
    const byte = prepareWrite(register, value)
    return {
      kind: 'write',
      title: `Write ${hex(byte)} to ${register.name}`,
      reason,
      chips: ['tw3801'],
      register: registerRef(place, address),
      value: byte,
      verifyMask: accessMask(register, 'read-write'),
      fields: describeFields(register, byte),
    }
  })
}

function linkSteps(place: DevicePlace, setup: SlocSetup): Step[] {
  const waitsForPhy = setup.control === 'automatic' && setup.ioMode === 'a'
  const stages = LINK_STAGES.filter((stage) => waitsForPhy || stage !== PHY_LINK_STAGE)
  return stages.map(({ field, label, reason, failure }) => ({
    kind: 'poll',
    title: `Wait for: ${label}`,
    line: label,
    reason,
    chips: ['tw3801'],
    register: registerRef(place, REG.status),
    mask: fieldMask(field),
    expected: fieldMask(field),
    ...LINK_POLL,
    failure,
  }))
}

export function slocSequence(profile: Profile, setup: SlocSetup): Sequence {
  // A valid profile has exactly one TW3801. The far end is left to its own supply and straps.
  const [board] = BoardSteps.of(profile)
  const place = placeOfRole(profile, 'tw3801')
  return {
    powerUp: [
      ...board.inputs(),
      ...board.pin(
        'RESET_N',
        0,
        'The chip stays in reset until its supplies and crystal are stable.',
      ),
      ...board.railsUp(ORDER_REASON),
      ...strapSteps(board, setup),
      ...board.wait(
        RESET_HOLD_US,
        'The crystal needs up to 1 ms and 12 cycles; the rest is for the regulator.',
      ),
      ...board.checkRail('1V8'),
      ...board.pin('RESET_N', 1, 'The straps latch on this edge.'),
      ...board.wait(
        RESET_RECOVERY_US,
        'The chip ignores I²C while it starts. The time is assumed.',
      ),
      identifyStep(place),
      ...writeSteps(place, setup),
      ...ownSteps(profile, setup.ownSteps),
      ...linkSteps(place, setup),
    ],
    powerDown: board.railsDown(ORDER_REASON, strapsDown(board, setup)),
  }
}
