// A list of addresses and values: a spreadsheet, ClockBuilder's two dialects, or our own CSV.
import type { ImportOptions } from '@shared/imports'
import { findTable, isComment } from '../table'
import type { Table } from '../table'
import { lineError } from '../text-file'
import type { CaptureParser, Operation } from './operations'
import { markedNumber, readByte } from './radix'

const DEVICE = /^(device|dev|chip|slave|target|i2c)\b/
const ADDRESS = /^(reg(ister)?[ _]?)?(address|addr|offset)\b/
const REGISTER = /^reg(ister)?\b(?! name)/
const ACTION = /^(action|op(eration)?|dir(ection)?|r.?w|read.?write)$/
const VALUE = /^(value|val|data)\b/

/** From the option, the header, a letter anywhere in the column, or ClockBuilder's known habit. */
function radixOf(table: Table, column: number, options: ImportOptions): ImportOptions['radix'] {
  if (options.radix) return options.radix
  const title = table.header[column] ?? ''
  if (/\b(hex|dec)/.test(title)) return /\bhex/.test(title) ? 'hex' : 'decimal'
  let [hasHexLetter, hasSuffixedValue] = [false, false]
  table.forEachRow((cells) => {
    const cell = cells[column] ?? ''
    hasHexLetter ||=
      /^[0-9a-f]{1,2}$/i.test(cell) && /[a-f]/i.test(cell) && markedNumber(cell) === undefined
    hasSuffixedValue ||= /^[0-9a-f]{2}h$/i.test(cells[column + 1] ?? '')
  })
  if (hasHexLetter) return 'hex'
  return table.isHeaderCommented && hasSuffixedValue ? 'decimal' : undefined
}

export const parseRegisterCsv: CaptureParser = (text, options) => {
  const table = findTable(text, (header) => {
    const has = (pattern: RegExp): boolean => header.some((cell) => pattern.test(cell))
    return has(VALUE) && (has(ADDRESS) || has(REGISTER))
  })
  if (!table) return undefined
  const columnOf = (pattern: RegExp): number => table.header.findIndex((cell) => pattern.test(cell))
  // Beside an "address" column, a "register" column holds names.
  const addressColumn = columnOf(columnOf(ADDRESS) >= 0 ? ADDRESS : REGISTER)
  const [deviceColumn, valueColumn, actionColumn, timeColumn] = [
    DEVICE,
    VALUE,
    ACTION,
    /^time_us$/,
  ].map(columnOf)
  const [device, address, value] = [deviceColumn, addressColumn, valueColumn].map((column) => {
    const radix = column < 0 ? undefined : radixOf(table, column, options)
    return (cells: string[], line: number) => readByte(cells[column] ?? '', line, radix)
  })

  const operations: Operation[] = []
  table.forEachRow((cells, line) => {
    const action = actionColumn < 0 ? 'write' : cells[actionColumn]?.toLowerCase()
    const delay = /^#\s*delay\s+(\d{1,9})\s*ms/i.exec(cells[0])
    if (delay) operations.push({ kind: 'delay', line, ms: Number(delay[1]) })
    if (action === 'wait')
      operations.push({ kind: 'delay', line, ms: Number(cells[timeColumn]) / 1000 || 0 })
    if (!/^w(r|rite)?$/.test(action ?? '') || isComment(cells)) return
    if (/^ISL76322_REG_/i.test(cells[addressColumn] ?? '')) {
      throw lineError(
        'no-register-map',
        line,
        `${cells[addressColumn].slice(0, 40)} has no address. Export again with a register map.`,
      )
    }
    const target = cells[deviceColumn]
      ? device(cells, line) >> (options.addressBits === 8 ? 1 : 0)
      : undefined
    operations.push({
      kind: 'write',
      line,
      device: target,
      data: [address(cells, line), value(cells, line)],
    })
  })
  return { format: 'csv', operations, findings: [] }
}
