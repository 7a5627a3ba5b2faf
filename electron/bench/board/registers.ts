import type { Handlers } from '@shared/api'
import type { RegisterReading, RegisterRow } from '@shared/api/registers'
import { CHIPS, findRegister, type ChipRole } from '@shared/chips'
import {
  accessMask,
  decodeFields,
  fieldBits,
  getField,
  prepareWrite,
  setField,
  writableMask,
  type Register,
} from '@shared/chips/registers'
import { inputError } from '@shared/base/errors'
import { KITS } from '@shared/kits'
import { hex } from '@shared/base/numbers'
import type { Access } from '../../chips/device'
import type { RegisterChip } from '../../chips/register-chip'
import { noteHandWrite } from '../../procedures/extra-writes'
import { PROCEDURES } from '../../procedures/kits'
import { recordedLine } from '../console/recording'
import type { Instruments } from '../instruments'
import { overwriteWarning } from './monitored-register'

type Parts = Pick<Instruments, 'connection' | 'projects' | 'board' | 'monitor'>

function rowOf(register: Register, value?: number): RegisterRow {
  const { address, name, note, resetValue } = register
  const canDiffer = value !== undefined && resetValue !== undefined
  const decoded = value === undefined ? [] : decodeFields(register, value)
  const fields = register.fields.map((field, index) => ({
    ...decoded[index],
    name: field.name,
    bits: fieldBits(field),
    max: (1 << field.width) - 1,
    access: field.access,
    description: field.description,
    choices:
      field.values &&
      Object.entries(field.values).map(([code, label]) => ({ value: Number(code), label })),
    differsFromDefault:
      canDiffer &&
      field.access !== 'read-only' &&
      getField(field, value) !== getField(field, resetValue),
  }))
  const writable = writableMask(register) !== 0
  return {
    address,
    name,
    note,
    resetValue,
    value,
    writable,
    differsFromDefault: writable && canDiffer && value !== resetValue,
    fields,
  }
}

/** Registers as the user reads and writes them. A written setting goes into the project too. */
export class Registers {
  constructor(private readonly parts: Parts) {}

  readonly handlers: Handlers<'registers'> = {
    'registers.list': ({ chip }) => {
      const { registerMap } = this.parts.board.profile
      return CHIPS[chip].registers(registerMap).map((register) => rowOf(register))
    },

    'registers.dump': async ({ chip: role }) => {
      const chip = this.chip(role)
      // With no map, this names the reason.
      if (chip.registers.length === 0) chip.register(0)
      const rows: RegisterRow[] = []
      for (const register of chip.registers) {
        rows.push(
          rowOf(register, register.clearsOnRead ? undefined : await chip.read(register.address)),
        )
      }
      return rows
    },

    'registers.read': async ({ chip: role, address }) => {
      const chip = this.chip(role)
      const register = chip.register(address)
      const access = await chip.readCounted(address)
      if (register.clearsOnRead) this.parts.board.mark(`Read ${register.name}`, true)
      return this.readingOf(role, register, access)
    },

    'registers.check': ({ chip, address, value }) => {
      const { kit, registerMap } = this.parts.board.profile
      if (CHIPS[chip].kit !== kit)
        throw inputError('no-such-chip', `The ${kit} kit has no ${CHIPS[chip].name}.`)
      const register = findRegister(chip, address, registerMap)
      if (value !== undefined) prepareWrite(register, value)
    },

    'registers.write': ({ chip, address, value }) => this.write(chip, address, value),

    'registers.writeField': async ({ chip: role, address, field: name, value }) => {
      const chip = this.chip(role)
      const register = chip.register(address)
      const field = register.fields.find(
        (candidate) => candidate.name === name && candidate.access !== 'read-only',
      )
      if (!field) throw inputError('read-only', `${register.name} has no writable field ${name}.`)
      return this.write(role, address, setField(field, await chip.read(address), value))
    },
  }

  private async write(role: ChipRole, address: number, value: number): Promise<RegisterReading> {
    const { connection, projects, board } = this.parts
    const chip = this.chip(role)
    const register = chip.register(address)
    const byte = prepareWrite(register, value)
    noteHandWrite(connection.kit(), chip.seat.place, address, byte)
    const reading = this.readingOf(role, register, await chip.writeVerified(address, value))
    const { profile } = connection.state
    const settings = PROCEDURES[profile.kit].settingsIn(profile, { chip: role, address }, byte)
    const { otherSettings } = KITS[profile.kit].inputs
    board.mark(`Wrote ${register.name}`, !otherSettings.some((name) => name in settings))
    projects.update({ [profile.kit]: settings })
    await connection.refreshLink()
    const isForced = ((byte ^ value) & ~accessMask(register, 'read-only')) !== 0
    const write = { device: role, register: address, value: byte, isChecked: true, isForced: false }
    return {
      ...reading,
      note: isForced ? `Written as ${hex(byte)}: reserved bits have fixed values.` : undefined,
      warning: overwriteWarning(this.parts.monitor, role, address),
      step: recordedLine(connection, { kind: 'write', ...write }),
    }
  }

  private chip(role: ChipRole): RegisterChip {
    this.parts.board.refuseIfTaken()
    return this.parts.connection.kit().chip(role)
  }

  private readingOf(chip: ChipRole, register: Register, access: Access): RegisterReading {
    const { address, name } = register
    return {
      chip,
      address,
      name,
      ...access,
      fields: decodeFields(register, access.value),
      source: this.parts.connection.state.source,
    }
  }
}
