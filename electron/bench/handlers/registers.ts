import type { Handlers } from '@shared/api/define'
import type { registerCalls, RegisterReading, RegisterRow } from '@shared/api/registers'
import { CHIPS, findRegister } from '@shared/chips'
import type { ChipRole } from '@shared/chips'
import {
  accessMask,
  decodeFields,
  fieldBits,
  getField,
  prepareWrite,
  setField,
  writableMask,
} from '@shared/chips/registers'
import type { Register } from '@shared/chips/registers'
import { inputError } from '@shared/errors'
import { hex } from '@shared/numbers'
import type { Access, RegisterChip } from '../../chips/register-chip'
import { settingsIn } from '../../procedures/kits'
import type { FullContext } from '../context'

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

export function registerHandlers(context: FullContext): Handlers<typeof registerCalls> {
  const { connection, projects, monitor, busLog } = context

  function chipOf(role: ChipRole): RegisterChip {
    if (context.isBoardTaken)
      throw inputError('busy', 'A job is using the board. Wait for it, or cancel it.')
    return connection.kit().chip(role)
  }

  function readingOf(chip: ChipRole, register: Register, access: Access): RegisterReading {
    const { address, name } = register
    return {
      chip,
      address,
      name,
      ...access,
      fields: decodeFields(register, access.value),
      source: connection.state.source,
    }
  }

  async function write(role: ChipRole, address: number, value: number): Promise<RegisterReading> {
    const chip = chipOf(role)
    const register = chip.register(address)
    const byte = prepareWrite(register, value)
    const reading = readingOf(role, register, await chip.writeVerified(address, value))
    const before = projects.project
    projects.update(settingsIn(connection.state.profile, role, address, byte))
    // A change of settings has marked the chart already. Any other write may disturb the count.
    if (projects.project === before) monitor.mark(`Wrote ${register.name}`, true)
    const isForced = ((byte ^ value) & ~accessMask(register, 'read-only')) !== 0
    return isForced
      ? { ...reading, note: `Written as ${hex(byte)}: reserved bits have fixed values.` }
      : reading
  }

  return {
    'registers.list': ({ chip }) =>
      CHIPS[chip].registers(context.profile.registerMap).map((register) => rowOf(register)),
    async 'registers.dump'({ chip: role }) {
      const chip = chipOf(role)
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
    async 'registers.read'({ chip: role, address }) {
      const chip = chipOf(role)
      const register = chip.register(address)
      const access = await chip.readCounted(address)
      if (register.clearsOnRead) monitor.mark(`Read ${register.name}`, true)
      return readingOf(role, register, access)
    },
    'registers.check'({ chip, address, value }) {
      const { kit, registerMap } = context.profile
      if (CHIPS[chip].kit !== kit)
        throw inputError('no-such-chip', `The ${kit} kit has no ${CHIPS[chip].name}.`)
      const register = findRegister(chip, address, registerMap)
      if (value !== undefined) prepareWrite(register, value)
    },
    'registers.write': ({ chip, address, value }) => write(chip, address, value),
    async 'registers.writeField'({ chip: role, address, field: name, value }) {
      const chip = chipOf(role)
      const register = chip.register(address)
      const field = register.fields.find(
        (candidate) => candidate.name === name && candidate.access !== 'read-only',
      )
      if (!field) throw inputError('read-only', `${register.name} has no writable field ${name}.`)
      return write(role, address, setField(field, await chip.read(address), value))
    },
    'busLog.read': ({ withBackground }) => busLog.read(withBackground),
    'busLog.clear': () => busLog.clear(),
  }
}
