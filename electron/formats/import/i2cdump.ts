import type { ImportedRegister } from '@shared/imports'
import { lineError, linesOf, quoted } from '../text-file'
import type { CaptureParser } from './operations'

const BYTE_HEADER =
  /^[ \t]*0[ \t]+1[ \t]+2[ \t]+3[ \t]+4[ \t]+5[ \t]+6[ \t]+7[ \t]+8[ \t]+9[ \t]+a[ \t]+b/im
const WORD_HEADER = /^[ \t]*0,8[ \t]+1,9[ \t]+2,a/i
const ROW = /^\s*([0-9a-f])0:(.*)$/i
const FULL_ROW = /^[ \t]*[0-9a-f]0:( (?:[0-9a-f]{2}|xx)){16}/im
const COMMAND = /\bi2cdump\b[^\n]{0,80}?[ \t]0x([0-9a-f]{2})(?![-\w])/i
const CELL = /^([0-9a-f]{2}|xx)$/i

/** Cells are read by column, because those outside a range are blank. */
function cellsOf(rest: string, line: number): string[] {
  const byColumn = Array.from({ length: 16 }, (_, index) => rest.slice(3 * index, 3 * index + 3))
  if (byColumn.every((cell) => /^( ([0-9a-f]{2}|xx)| *)$/i.test(cell)))
    return byColumn.map((cell) => cell.trim())
  // A paste may have changed the spacing. That is safe only in a row with no blank cell.
  const bySpace = rest.trim().split(/\s+/, 16)
  if (bySpace.length === 16 && bySpace.every((cell) => CELL.test(cell))) return bySpace
  throw lineError(
    'bad-dump',
    line,
    `${quoted(rest)} is not a row of i2cdump. Paste it with its spacing unchanged.`,
  )
}

export const parseI2cdump: CaptureParser = (text) => {
  if (!BYTE_HEADER.test(text) && !FULL_ROW.test(text) && !new RegExp(WORD_HEADER, 'im').test(text))
    return undefined
  const registers = new Map<number, ImportedRegister>()
  for (const [content, line] of linesOf(text)) {
    if (WORD_HEADER.test(content)) {
      throw lineError(
        'word-mode-dump',
        line,
        'this is an i2cdump in word mode. These chips have byte registers: dump again with mode b.',
      )
    }
    const row = ROW.exec(content)
    if (!row) continue
    cellsOf(row[2], line).forEach((cell, column) => {
      const address = 16 * parseInt(row[1], 16) + column
      if (cell === '') return
      if (registers.has(address))
        throw lineError('bad-dump', line, 'this row was given before. Import one dump at a time.')
      registers.set(address, { address, value: /x/i.test(cell) ? null : parseInt(cell, 16) })
    })
  }
  const device = COMMAND.exec(text)?.[1]
  return {
    format: 'i2cdump',
    device: device ? parseInt(device, 16) : undefined,
    registers: [...registers.values()],
    findings: [],
  }
}
