// Between a project's SLOC settings and the TW3801's register values, both ways.
import { getField, setField, type Field } from '@shared/chips/registers'
import {
  DOWNLINK_MBPS_BY_CODE,
  DOWNLINK_RATES,
  TW3801_FIELD as FIELD,
  TW3801_REG as REG,
} from '@shared/chips/tw3801'
import type { InputValues } from '@shared/evidence/schema'
import type { RegisterPlace } from '@shared/board/sequence'
import { IO_MODES, type SlocSetup } from '@shared/sloc/setup'

export interface RegisterValue {
  address: number
  value: number
  reason: string
}

function pack(...fields: [Field, number | boolean][]): number {
  return fields.reduce((byte, [field, value]) => setField(field, byte, Number(value)), 0)
}

/** In the order in which they must be written. */
export function slocRegisterValues(setup: SlocSetup): RegisterValue[] {
  const isManual = setup.control === 'manual'
  const usesRegisters = setup.configSource === 'registers'
  const rate: RegisterValue = {
    address: REG.txRate,
    value: DOWNLINK_RATES[setup.rateMbps].code,
    reason: 'The rate goes first: this register resets to a reserved code.',
  }
  return [
    ...(usesRegisters ? [rate] : []),
    {
      address: REG.config,
      value: pack(
        [FIELD.configSource, usesRegisters],
        [FIELD.ioConfiguration, IO_MODES.indexOf(setup.ioMode)],
        [FIELD.interfaceSelection, setup.ethernetInterface === 'mii'],
        [FIELD.rmiiClockSource, setup.rmiiClock === 'external'],
      ),
      reason: 'One write, because Config Source puts all of these fields to use at once.',
    },
    { address: REG.cvbsGain, value: setup.cvbsGain, reason: 'The gain resets to its minimum.' },
    {
      address: REG.mdioCommand,
      value: pack([FIELD.mdioPhyAddress, setup.phyAddressHigh]),
      reason: 'The chip asks the PHY at this address for its link state.',
    },
    {
      address: REG.control,
      value: pack(
        [FIELD.controlOverwrite, isManual],
        [FIELD.transmitterEnable, isManual],
        [FIELD.receiverEnable, isManual],
      ),
      reason: 'Chooses what starts the modem. Reserved bits 2:1 must be written as 11.',
    },
  ]
}

/** The settings that a register value stands for. Empty when it holds none. */
export function slocSettingsIn(address: number, byte: number): InputValues {
  const get = (field: Field): number => getField(field, byte)
  switch (address) {
    case REG.txRate: {
      const rateMbps = DOWNLINK_MBPS_BY_CODE[get(FIELD.txRate)]
      return rateMbps ? { rateMbps } : {}
    }
    case REG.config:
      return {
        configSource: get(FIELD.configSource) ? 'registers' : 'straps',
        ioMode: IO_MODES[get(FIELD.ioConfiguration)] ?? 'a',
        ethernetInterface: get(FIELD.interfaceSelection) ? 'mii' : 'rmii',
        rmiiClock: get(FIELD.rmiiClockSource) ? 'external' : 'internal',
      }
    case REG.cvbsGain:
      return { cvbsGain: get(FIELD.cvbsGain) }
    case REG.mdioCommand:
      return { phyAddressHigh: get(FIELD.mdioPhyAddress) }
    case REG.control:
      return { control: get(FIELD.controlOverwrite) ? 'manual' : 'automatic' }
    default:
      return {}
  }
}

export const SLOC_SETTING_REGISTERS: RegisterPlace[] = [
  REG.txRate,
  REG.config,
  REG.cvbsGain,
  REG.mdioCommand,
  REG.control,
].map((address) => ({ chip: 'tw3801', address }))
