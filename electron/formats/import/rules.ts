// Checks a file against the datasheet.
import type { FindingList } from '../io/finding-list'
import { CHIPS } from '@shared/chips'
import {
  bitsOutside,
  fieldsWithReservedCode,
  getField,
  registerLabel,
  writableMask,
  type Register,
} from '@shared/chips/registers'
import { isKnownRevision, TW3801_FIELD as FIELD, TW3801_REG as REG } from '@shared/chips/tw3801'
import { hex } from '@shared/base/numbers'
import { LINK_STAGES } from '@shared/sloc/link-stages'

/** Follows one modem's registers through the traffic. */
export class ModemChecker {
  private readonly registers: Map<number, Register>
  private readonly values = new Map<number, number>()
  private isCountValid = false

  constructor(
    private readonly role: 'tw3801' | 'tw3811',
    private readonly findings: FindingList,
  ) {
    this.registers = new Map(
      CHIPS[role].registers().map((register) => [register.address, register]),
    )
  }

  write(address: number, value: number, line?: number, mask = 0xff): void {
    const register = this.registers.get(address)
    if (!register) {
      const hint = address === 0x30 ? " That is the TW3811's gain; the TW3801 has it at 0x19." : ''
      return this.findings.add(
        'warning',
        'unknown-register',
        `The ${CHIPS[this.role].name} has no register ${hex(address)}.${hint}`,
        line,
      )
    }
    if (writableMask(register) === 0)
      return this.findings.add(
        'error',
        'read-only',
        `Register ${registerLabel(register)} is read-only.`,
        line,
      )

    const byte = ((this.values.get(address) ?? register.resetValue ?? 0) & ~mask) | (value & mask)
    this.values.set(address, byte)
    const reservedMask = bitsOutside(register.fields)
    if ((byte & reservedMask) !== (register.reservedBits ?? 0)) {
      const wanted = (byte & ~reservedMask) | (register.reservedBits ?? 0)
      this.findings.add(
        'error',
        'reserved-bits',
        `${hex(byte)} has wrong reserved bits for ${registerLabel(register)}. Write ${hex(wanted)}.`,
        line,
      )
    }
    this.checkCodes(register, byte, line)
    if (
      address === REG.config &&
      getField(FIELD.configSource, byte) &&
      !this.values.has(REG.txRate)
    ) {
      const message =
        '0x01[0] is set before a rate is written to 0x0A, which resets to a reserved code. Write 0x0A first.'
      this.findings.add('error', 'config-before-rate', message, line)
    }
    if (address === REG.segmentCount) this.isCountValid = false
  }

  /** A script shows that 0x43 was read, but not what it held. */
  read(address: number, value: number | undefined, line?: number): void {
    const isRate = address === REG.txRate && value !== undefined
    if (isRate && fieldsWithReservedCode(this.registers.get(address)!, value).length === 0)
      this.values.set(address, value)
    if (address === REG.errorCountUpdated)
      this.isCountValid = value === undefined || getField(FIELD.errorCountUpdated, value) === 1
    if (address >= REG.errorCountLow && address <= REG.errorCountHigh && !this.isCountValid) {
      const message =
        'The error counter is read before 0x43[0] says that it is valid. Until then it reads 0xFFFFFF.'
      this.findings.add('error', 'counter-not-valid', message, line)
    }
  }

  shortWrite(line: number): void {
    const message =
      'A pointer-only or empty write is ended by STOP, so the TW3801 resets itself. Read with a repeated START.'
    this.findings.add('error', 'pointer-only-write', message, line)
  }

  burst(line?: number): void {
    this.findings.add(
      'warning',
      'burst',
      'One transfer covers several registers. The datasheet does not promise that the address counts up past 0x04.',
      line,
    )
  }

  /** A dump shows the state that the writes left behind. */
  snapshot(values: Map<number, number>): void {
    const [id, config, updated, status] = [
      REG.resetAndId,
      REG.config,
      REG.errorCountUpdated,
      REG.status,
    ].map((address) => values.get(address))
    if (id !== undefined && !isKnownRevision(id)) {
      return this.findings.add(
        'error',
        'wrong-chip',
        `Register 0x00 reads ${hex(id)}, so this is not a TW3801 of revision C1.`,
      )
    }
    const usesRegisters = config !== undefined && getField(FIELD.configSource, config) === 1
    for (const address of usesRegisters ? [REG.config, REG.txRate] : [REG.config]) {
      if (values.has(address)) this.checkCodes(this.registers.get(address)!, values.get(address)!)
    }
    if (updated !== undefined && !getField(FIELD.errorCountUpdated, updated)) {
      this.findings.add(
        'info',
        'counter-not-valid',
        '0x43[0] is 0, so 0x40 to 0x42 hold no error count.',
      )
    }
    const missing =
      status !== undefined &&
      !getField(FIELD.dataActive, status) &&
      LINK_STAGES.find(({ field }) => !getField(field, status))
    if (missing) this.findings.add('warning', missing.failure.code, missing.failure.message)
  }

  private checkCodes(register: Register, byte: number, line?: number): void {
    const isConfig = register.address === REG.config
    if (isConfig && this.role === 'tw3801' && getField(FIELD.operationalMode, byte)) {
      const message = `${hex(byte)} in 0x01 puts the TW3801 in receiver mode, which is the far end's. Clear bit 1.`
      this.findings.add('error', 'receiver-mode', message, line)
    }
    for (const field of fieldsWithReservedCode(register, byte)) {
      const code = getField(field, byte)
      const kind = register.address === REG.txRate ? 'reserved-rate' : 'reserved-code'
      this.findings.add(
        'error',
        kind,
        `${hex(code)} is a reserved code for ${field.name} in ${hex(register.address)}.`,
        line,
      )
    }
  }
}
