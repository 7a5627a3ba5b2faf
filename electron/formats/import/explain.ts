// Decodes a capture to fields, and runs the datasheet's checks over it.
import { CHIPS } from '@shared/chips'
import type { ChipRole } from '@shared/chips'
import type { RegisterMap } from '@shared/chips/isl76322-map'
import { describeFields } from '@shared/chips/registers'
import { TW3801_REG, TW3811_CVBS_GAIN_ADDRESS } from '@shared/chips/tw3801'
import type { ImportedRegister, ImportedWrite, ImportReport } from '@shared/imports'
import { KITS } from '@shared/kits'
import { hex } from '@shared/numbers'
import type { Capture, Operation } from './operations'
import { FindingList, ModemChecker } from './rules'

const MODEM_ADDRESSES = KITS.sloc.i2cAddresses
const SERDES_ADDRESSES = KITS.serdes.i2cAddresses

interface Target {
  chip: ChipRole
  /** Absent where the file has no address that this chip can have. */
  device?: number
}

function devicesIn({ device, operations = [] }: Capture): number[] {
  const devices = new Set(device === undefined ? [] : [device])
  for (const operation of operations) {
    if (operation.kind !== 'delay' && operation.device !== undefined) devices.add(operation.device)
  }
  return [...devices]
}

/** The modems that the traffic sets up as receivers. */
function farEndsIn({ operations = [] }: Capture, devices: number[]): Set<number | undefined> {
  const hasTwo = devices.filter((device) => MODEM_ADDRESSES.includes(device)).length > 1
  const farEnds = new Set<number | undefined>()
  for (const operation of operations) {
    if (operation.kind !== 'write') continue
    const [address, value] = operation.data
    const isReceiver = address === TW3801_REG.config && value & 0x02
    if (hasTwo && (isReceiver || address === TW3811_CVBS_GAIN_ADDRESS))
      farEnds.add(operation.device)
  }
  return farEnds
}

/** The chip that the file is about. The two ISL76322 look alike, so only the user can name one. */
export function identifyChip(capture: Capture, chosen: ChipRole | undefined): Target | undefined {
  const devices = devicesIn(capture)
  if (chosen && KITS.serdes.configuredChips.includes(chosen)) {
    const own = devices.filter((device) => SERDES_ADDRESSES.includes(device)).sort((a, b) => a - b)
    return { chip: chosen, device: chosen === 'serializer' ? own[0] : own.at(-1) }
  }
  const farEnds = farEndsIn(capture, devices)
  const modems = devices.filter((device) => MODEM_ADDRESSES.includes(device))
  const device = modems.find((modem) => farEnds.has(modem) === (chosen === 'tw3811')) ?? modems[0]
  const isMisaddressed = devices.some(
    (other) => MODEM_ADDRESSES.includes(other >> 1) && !SERDES_ADDRESSES.includes(other),
  )
  return chosen || device !== undefined || isMisaddressed
    ? { chip: chosen ?? 'tw3801', device }
    : undefined
}

function checkAddress(
  device: number,
  line: number | undefined,
  chip: ChipRole | undefined,
  findings: FindingList,
): void {
  const isModemByte = MODEM_ADDRESSES.includes(device >> 1)
  if (isModemByte && SERDES_ADDRESSES.includes(device) && !chip) {
    const message = `${hex(device)} is the 7-bit address of an ISL76322, and also an 8-bit address of a TW3801. Name the chip to have the file checked.`
    return findings.add('warning', 'ambiguous-address', message, line)
  }
  const isForModem = !chip || !KITS.serdes.configuredChips.includes(chip)
  if ((isModemByte && isForModem) || SERDES_ADDRESSES.includes(device >> 1) || device > 0x7f) {
    findings.add(
      'error',
      'address-8-bit',
      `${hex(device)} is an 8-bit address used as a 7-bit one. Use ${hex(device >> 1)}.`,
      line,
    )
  }
}

function checkOperation(operation: Operation, checker: ModemChecker): void {
  const { line } = operation
  if (operation.kind === 'write') {
    const [pointer, ...values] = operation.data
    if (values.length === 0) checker.shortWrite(line)
    if (values.length > 1) checker.burst(line)
    values.forEach((value, offset) => checker.write(pointer + offset, value, line, operation.mask))
  } else if (operation.kind === 'read' && operation.pointer !== undefined) {
    const { pointer, values } = operation
    if (values.length > 1) checker.burst(line)
    for (let offset = 0; offset < Math.max(1, values.length); offset++)
      checker.read(pointer + offset, values[offset], line)
  }
}

/** `finalValues` is what the chip holds at the end, as far as the file shows. */
export function explainCapture(
  capture: Capture,
  chosen: ChipRole | undefined,
  map: RegisterMap | undefined,
  maxWrites: number,
): Omit<ImportReport, 'comparison'> & { finalValues: Map<number, number> } {
  const target = identifyChip(capture, chosen)
  const findings = new FindingList()
  const finalValues = new Map<number, number>()
  const registers = new Map(
    target ? CHIPS[target.chip].registers(map).map((register) => [register.address, register]) : [],
  )
  const checker =
    target?.chip === 'tw3801' || target?.chip === 'tw3811'
      ? new ModemChecker(target.chip, findings)
      : undefined
  const decoded = (
    address: number,
    value: number | null,
  ): Pick<ImportedRegister, 'name' | 'fields'> => {
    const register = registers.get(address)
    return register
      ? {
          name: register.name,
          fields: value === null ? undefined : describeFields(register, value),
        }
      : {}
  }
  const reachesChip = (device: number | undefined): boolean =>
    target !== undefined && (device === undefined || device === target.device)
  // Traffic sent to the chip's 8-bit address is still checked, so that every mistake shows at once.
  const isTarget = (device: number | undefined): boolean => {
    if (!target || device === undefined || reachesChip(device)) return reachesChip(device)
    return (
      target.device === undefined && KITS[CHIPS[target.chip].kit].i2cAddresses.includes(device >> 1)
    )
  }

  if (capture.registers) {
    for (const { address, value } of capture.registers)
      if (value !== null) finalValues.set(address, value)
    checker?.snapshot(finalValues)
  }
  const writes: ImportedWrite[] = []
  const checkedDevices = new Set<number>()
  let [writeCount, readCount] = [0, 0]
  for (const operation of capture.operations ?? []) {
    if (operation.kind === 'delay') continue
    const { device, line } = operation
    if (device !== undefined && !checkedDevices.has(device)) {
      checkedDevices.add(device)
      checkAddress(device, line, chosen, findings)
    }
    if (operation.kind === 'nack')
      findings.add('warning', 'i2c-nack', `No acknowledge from ${hex(operation.device)}.`, line)
    if (operation.kind === 'read') {
      readCount++
      const { pointer, values } = operation
      if (pointer !== undefined && reachesChip(device))
        values.forEach((value, offset) => finalValues.set((pointer + offset) & 0xff, value))
    }
    if (checker && isTarget(device)) checkOperation(operation, checker)
    if (operation.kind !== 'write') continue
    const { data, mask } = operation
    for (let index = 1; index < data.length; index++) {
      const [address, value] = [(data[0] + index - 1) & 0xff, data[index]]
      const before = finalValues.get(address) ?? registers.get(address)?.resetValue ?? 0
      const after = mask === undefined ? value : (before & ~mask) | (value & mask)
      if (reachesChip(device)) finalValues.set(address, after)
      if (writeCount++ < maxWrites)
        writes.push({
          device: device ?? null,
          address,
          value,
          mask,
          line,
          ...(isTarget(device) && decoded(address, after)),
        })
    }
  }

  if (!target)
    findings.add(
      'info',
      'unknown-chip',
      'No TW3801 was recognised in the file, so it was not decoded. Name the chip to have it checked.',
    )
  else if (registers.size === 0)
    findings.add(
      'info',
      'no-register-map',
      'The ISL76322 can be decoded only with a register map in the board profile.',
    )
  return {
    format: capture.format,
    chip: target?.chip,
    registers: capture.registers?.map((register) => ({
      ...register,
      ...decoded(register.address, register.value),
    })),
    writes: capture.operations && writes,
    writeCount,
    readCount,
    findings: [...findings.all(), ...capture.findings],
    finalValues,
  }
}
