// What the console prints.
import type { Answer, PinLevel } from '@shared/api/console'
import { decodeFields, describeFields } from '@shared/chips/registers'
import { CONSOLE_HELP } from '@shared/console/words'
import { hex } from '@shared/base/numbers'
import type { Device } from '../../chips/device'

const NO_LEVEL: Record<PinLevel['wiring'], string> = {
  pin: 'not in use',
  manual: 'set by hand',
  fixed: 'fixed on the board',
}

export function valueAnswer(device: Device, address: number, value: number): Answer {
  const register = device.registerAt(address)
  const label = [hex(address), register?.name].filter(Boolean).join(' ')
  const meaning = register
    ? describeFields(register, value)
    : `0b${value.toString(2).padStart(8, '0')}`
  return {
    device: device.seat.place.device,
    address,
    name: register?.name,
    value,
    fields: register ? decodeFields(register, value) : [],
    output: [`${label} = ${hex(value)}  ${meaning}`],
  }
}

/** As i2cdump prints it, so that it can be imported again. */
export function dumpLines(registers: NonNullable<Answer['registers']>): string[] {
  const values = new Map(registers.map(({ address, value }) => [address, value]))
  const columns = Array.from({ length: 16 }, (_, column) => column)
  const digits = (byte: number): string => byte.toString(16).padStart(2, '0')
  const cell = (value: number | null | undefined): string => {
    if (value === undefined) return '  '
    return value === null ? 'XX' : digits(value)
  }
  const starts = [...new Set(registers.map(({ address }) => address & 0xf0))]
  const rows = starts.map((start) => {
    const cells = columns.map((column) => cell(values.get(start + column)))
    return `${digits(start)}: ${cells.join(' ')}`.trimEnd()
  })
  return [`     ${columns.map((column) => column.toString(16)).join('  ')}`, ...rows]
}

export function pinLine({ board, signal, wiring, level }: PinLevel, boardCount: number): string {
  return `${boardCount > 1 ? `${board + 1}:` : ''}${signal} = ${level ?? NO_LEVEL[wiring]}`
}

export function helpLines(): string[] {
  const rows = Object.entries(CONSOLE_HELP).map(
    ([word, [operands, meaning]]) => `${`${word} ${operands}`.padEnd(41)}${meaning}`,
  )
  return [
    ...rows,
    'A device is a role or a 7-bit address. i2cset, i2cget, i2ctransfer, i2cdump and i2cdetect work too.',
  ]
}
