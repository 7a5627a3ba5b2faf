// Loss against frequency, typed from a cable's datasheet. The header gives the units.
import { inputError } from '@shared/errors'
import type { Point } from '@shared/results'
import { findTable, isComment } from './table'
import { lineError, quoted } from './text-file'

const BAD = 'bad-loss-table'
const FREQUENCY = /freq|hz\b/
const LOSS = /loss|atten|db\b|s21|sdd21/
const HZ_PER_PREFIX: Record<string, number> = { '': 1, k: 1e3, m: 1e6, g: 1e9 }
const METRES_PER_UNIT: Record<string, number> = { m: 1, km: 1000, ft: 0.3048 }

interface Cell {
  text: string
  line: number
}

/** The length that the loss is stated for, if the header names one. */
function lengthOf(header: string): number | undefined {
  const match = /d ?b\W*(?:per)?\W*(\d*)\s*(km|ft|feet|foot|m)(?:et(?:er|re)s?)?\b/.exec(header)
  if (!match) return undefined
  return Number(match[1] || 1) * METRES_PER_UNIT[match[2].startsWith('f') ? 'ft' : match[2]]
}

/** Decides once for the whole table whether a comma or a dot marks the decimals. */
function numberReader(cells: Cell[], delimiter: string): (cell: Cell) => number {
  const GROUPED = /^[+-]?[1-9]\d{0,2}([.,]\d{3})+$/
  const marksDecimals = (mark: string): boolean =>
    cells.some(({ text }) => text.includes(mark) && !GROUPED.test(text))
  const isCommaDecimal = marksDecimals(',') && !marksDecimals('.')
  const isSettled = marksDecimals(',') || marksDecimals('.')
  return ({ text, line }) => {
    const mayBeGrouped = GROUPED.test(text) && (text.includes(',') || delimiter === ';')
    if (mayBeGrouped && !isSettled) {
      throw lineError(
        'ambiguous-number',
        line,
        `${quoted(text)} could have decimals or thousands. Write it without a thousands mark, or with fewer decimals.`,
      )
    }
    const thousands = isCommaDecimal ? /\.(?=\d{3}\b)/g : /,(?=\d{3}\b)/g
    const plain = text.replace(thousands, '').replace(isCommaDecimal ? ',' : '.', '.')
    if (plain.length > 40 || !/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(plain))
      throw lineError(BAD, line, `${quoted(text)} is not a number.`)
    return Number(plain)
  }
}

export function parseLossTable(
  text: string,
): { points: Point[]; lastLine: number; lengthM?: number } | undefined {
  const columnsOf = (header: string[]): [number, number] => {
    const frequency = header.findIndex((cell) => FREQUENCY.test(cell))
    return [
      frequency,
      header.findIndex(
        (cell, index) => index !== frequency && LOSS.test(cell) && !/return|next/.test(cell),
      ),
    ]
  }
  const isHeader = (header: string[]): boolean => columnsOf(header).every((column) => column >= 0)
  const spaced = text.replace(/_/g, ' ')
  // Datasheets often put the units in a second header row.
  const table =
    findTable(spaced, (header) => isHeader(header) && /hz\b/.test(header.join())) ??
    findTable(spaced, isHeader)
  if (!table) return undefined
  const columns = columnsOf(table.header)
  const prefix = /\b([kmg]?)hz\b/.exec(table.header[columns[0]])?.[1]
  if (prefix === undefined)
    throw inputError(
      BAD,
      'The header gives no unit for the frequency. Write it as "Frequency (MHz)".',
    )

  const rows: Cell[][] = []
  table.forEachRow((cells, line) => {
    if (isComment(cells)) return
    if (cells.slice(table.header.length).some(Boolean)) {
      throw lineError(
        BAD,
        line,
        'this row has more cells than the header. With decimal commas, separate the cells by semicolons.',
      )
    }
    const unit = new RegExp(`[\\s']|${prefix}hz$|db$`, 'gi')
    rows.push(columns.map((column) => ({ text: (cells[column] ?? '').replace(unit, ''), line })))
  })
  if (rows.length < 2)
    throw inputError(BAD, 'The table needs at least two rows of frequency and loss.')

  const read = numberReader(rows.flat(), table.delimiter)
  const values = rows.map(([frequency, loss]) => ({
    hz: read(frequency) * HZ_PER_PREFIX[prefix],
    db: read(loss),
    line: loss.line,
  }))
  // A table of gain has no positive value.
  const sign = values.every(({ db }) => db <= 0) ? -1 : 1
  values
    .sort((a, b) => a.hz - b.hz)
    .forEach(({ hz, db, line }, index) => {
      if (hz < 0 || hz === values[index - 1]?.hz)
        throw lineError(BAD, line, 'the frequency is negative, or was given before.')
      if (sign * db < 0) throw lineError(BAD, line, 'this loss has another sign than the rest.')
    })
  return {
    points: values.map(({ hz, db }) => [hz, Math.abs(db)]),
    lastLine: values[values.length - 1].line,
    lengthM: lengthOf(table.header[columns[1]]),
  }
}
