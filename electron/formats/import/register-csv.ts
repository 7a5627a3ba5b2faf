// A list of addresses and values: a spreadsheet, ClockBuilder's two dialects, or our own CSV.
import { withDecimalPoint } from '@shared/base/quantities'
import type { ImportOptions } from '@shared/files/imports'
import { columnsOf, findTable, isComment, type Table } from '../io/table'
import { lineError, quoted, atLine } from '../io/text-file'
import { BusStream } from './bus-stream'
import { noAddress, type CaptureParser } from './capture'
import { markedNumber, readByte } from './radix'

const TITLES = {
  device: /^(device|dev|chip|slave|target|i2c)(\b|_)/,
  address: /^(reg(ister)?[ _]?|sub[ _-]?)?(address|addr|offset)\b/,
  register: /^(reg(ister)?|sub[ _-]?addr(ess)?)\b(?! name)/,
  value: /^(value|val|data)\b/,
  mask: /^(bit[ _]?)?mask\b/,
  action: /^(action|op(eration)?|dir(ection)?|r.?w|read.?write)$/,
  delay: /^(delay|wait|sleep|time_us$)/,
}
type Columns = Record<keyof typeof TITLES, number>
type Radix = ImportOptions['radix']

const WRITE = /^w(r|rite)?$/i
const WAIT = /^(wait|delay|sleep)$/i
/** The other rows of our own exports. */
const NO_WRITE = /^(r|rd|read|note|pin|poll|poll-pin|failed \w+)$/i
const BARE_BYTE = /^[0-9a-f]{1,2}$/i

const isNumber = (cell = ''): boolean => markedNumber(cell) !== undefined || BARE_BYTE.test(cell)

/** Beside an "address" column, a "register" column holds names; or numbers, and then the address is the chip's. */
function columnsIn(table: Table): Columns {
  const columns = columnsOf(table.header, TITLES)
  const { address, register, device } = columns
  if (address < 0) return { ...columns, address: register }
  if (register < 0 || register === address || device >= 0) return columns
  for (const [cells] of table.rows()) {
    if (isComment(cells) || !isNumber(cells[address])) continue
    return isNumber(cells[register]) ? { ...columns, device: address, address: register } : columns
  }
  return columns
}

/** From the option, the header, a letter anywhere in the column, or ClockBuilder's known habit. */
function radixOf(table: Table, column: number, options: ImportOptions): Radix {
  const title = table.header[column] ?? ''
  if (options.radix) return options.radix
  if (/\b(hex|dec)/.test(title)) return /\bhex/.test(title) ? 'hex' : 'decimal'
  let hasSuffixedValue = false
  for (const [cells] of table.rows()) {
    const cell = cells[column] ?? ''
    if (BARE_BYTE.test(cell) && /[a-f]/i.test(cell)) return 'hex'
    hasSuffixedValue ||= /^[0-9a-f]{2}h$/i.test(cells[column + 1] ?? '')
  }
  return table.isHeaderCommented && hasSuffixedValue ? 'decimal' : undefined
}

/** The column is searched for its radix only once a number needs one. */
function byteReader(
  table: Table,
  column: number,
  options: ImportOptions,
): (cells: string[], line: number) => number {
  let known: { radix: Radix } | undefined
  return (cells, line) => {
    const cell = cells[column] ?? ''
    if (!known && markedNumber(cell) === undefined)
      known = { radix: radixOf(table, column, options) }
    return readByte(cell, line, known?.radix)
  }
}

/** Undefined unless the cell or its title gives the unit. */
function delayMs(cell: string, title: string): number | undefined {
  const [, number, unit] = /^(\d{1,9}(?:[.,]\d{1,9})?) ?(ms|us|µs|s)?$/i.exec(cell) ?? []
  const msPerUnit = { s: 1000, ms: 1, us: 0.001, µs: 0.001 }[
    unit?.toLowerCase() ?? /(?:\b|_)(ms|us|µs|s)\b/.exec(title)?.[1] ?? ''
  ]
  if (!number || (!msPerUnit && Number(number) !== 0)) return undefined
  return Number(withDecimalPoint(number)) * (msPerUnit ?? 0)
}

export const parseRegisterCsv: CaptureParser = (reading, options) => {
  const table = findTable(reading, (header) => {
    const { value, address, register } = columnsOf(header, TITLES)
    return value >= 0 && (address >= 0 || register >= 0)
  })
  if (!table) return undefined
  const column = columnsIn(table)
  const [device, address, value, mask] = [
    column.device,
    column.address,
    column.value,
    column.mask,
  ].map((index) => byteReader(table, index, options))
  const stream = new BusStream(reading)
  const wait = (cell: string, line: number): void => {
    const ms = atLine(line, () => delayMs(cell, table.header[column.delay] ?? ''))
    if (ms === undefined)
      reading.report(
        'warning',
        'unread-line',
        `The wait ${quoted(cell)} has no unit, and is left out.`,
        line,
      )
    else if (ms > 0) stream.delay(line, ms)
  }

  for (const [cells, line] of table.rows()) {
    const action = column.action < 0 ? 'write' : (cells[column.action] ?? '')
    if (isComment(cells)) {
      const ms = /^#\s*delay\s+(\d{1,9})\s*ms/i.exec(cells[0])?.[1]
      if (ms) stream.delay(line, Number(ms))
    } else if (WAIT.test(action) || WAIT.test(cells[column.address] ?? '')) {
      wait(cells[column.delay] || cells[column.value] || '', line)
    } else if (NO_WRITE.test(action)) {
      reading.pass(line)
    } else if (!WRITE.test(action)) {
      reading.report(
        'error',
        'not-followed',
        `The action ${quoted(action)} is not known, so its row is left out.`,
        line,
      )
    } else if (/^ISL76322_REG_/i.test(cells[column.address] ?? '')) {
      const name = cells[column.address].slice(0, 40)
      throw lineError('no-register-map', line, noAddress(name))
    } else if (cells[column.address] || cells[column.value]) {
      const data = [address(cells, line), value(cells, line)]
      const bits = cells[column.mask] ? mask(cells, line) : 0xff
      stream.write(
        line,
        cells[column.device] ? device(cells, line) : undefined,
        data,
        bits === 0xff ? undefined : bits,
      )
      if (cells[column.delay]) wait(cells[column.delay], line)
    }
  }
  return { format: 'csv', operations: stream.finish(options) }
}
