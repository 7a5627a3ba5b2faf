// Finds the rows of numbers in a cable's table, and the words above each column.
import { Reading } from '../io/reading'
import { cellsOf, DELIMITERS, MAX_LINES_ABOVE_HEADER, MAX_ROW_CHARS } from '../io/table'
import { lineError } from '../io/text-file'
import { FREQUENCY, splitTitles } from './titles'

const MAX_HEADER_ROWS = 3
const MAX_FOOTNOTES = 20
/** A number, which a data sheet may have put a sign of its own before, and its unit. */
const CELL =
  /^(?:[≤<~≈]=? ?|(?:max|typ|nom)\.? ?)?([+-]?(?:\d{1,3}(?:[ ']\d{3})+(?:[.,]\d+)?|\d[\d.,]*|[.,]\d+)(?:e[+-]?\d{1,3})?)(?![\d.,]) ?([kmg]?hz|db[^;]{0,30}|max\.?|typ\.?|nom\.?|\*{1,3})?$/i
const SPACED_CELL =
  /(?:[≤<~≈]=? ?)?\S+(?: +(?:[kmg]?hz\b|db\b(?: ?(?:\/|per ) ?(?:\d+ ?)?[a-z']+\.?)?))?/gi

export interface Grid {
  delimiter: string
  /** For each column, all that stands above it, and the unit in its first cell. In lower case. */
  titles: string[]
  /** The same, as the file has it. */
  labels: string[]
  /** The lines above the header and below the last row, in lower case. */
  surroundings: string[]
  rows(): Generator<[cells: string[], line: number]>
}

export function numberAndUnit(cell = ''): [number: string, unit: string] | undefined {
  const match = cell.length > 80 ? null : CELL.exec(cell)
  return match ? [match[1], match[2] ?? ''] : undefined
}

function split(row: string, delimiter: string): string[] {
  const cells = delimiter === ' ' ? (row.match(SPACED_CELL) ?? []) : cellsOf(row, delimiter)
  let { length } = cells
  while (length > 0 && !cells[length - 1]) length--
  return length === cells.length ? cells : cells.slice(0, length)
}

const isNumber = (cell: string): boolean => numberAndUnit(cell) !== undefined
const isRemark = (row: string): boolean =>
  /^\s*("?[#!]|\/\/)/.test(row) && !/^#[A-Z/0]+[!?]|^#N\/A/.test(row)

function isDataRow(cells: string[]): boolean {
  const count = cells.filter(isNumber).length
  return count >= 2 && count >= cells.filter(Boolean).length / 2
}

/** A comma is tried after the others, since it may as well be a decimal's. */
function delimiterOf(row: string, above: string[]): string | undefined {
  if (row.length > MAX_ROW_CHARS || isRemark(row)) return undefined
  const fitting = [...DELIMITERS.slice(1), ','].filter((one) => isDataRow(split(row, one)))
  const hasCommaHeader = fitting.includes(',') && above.at(-1)?.includes(',')
  return fitting[0] === ' ' && hasCommaHeader ? ',' : fitting[0]
}

function titlesOn(row: string, delimiter: string, count: number): string[] {
  const plain = row.replace(/^\s*[#!]\s*(data\b)?/i, '')
  if (delimiter !== ' ') return split(plain, delimiter)
  const ways = [
    plain.trim().split(/\s{2,}|\t/),
    splitTitles(plain.toLowerCase()),
    plain.trim().split(/\s+/),
  ]
  return ways.find(({ length }) => length === count) ?? ways[1]
}

/** The rows of titles nearest to the numbers. One row of fewer titles may stand over several units. */
function headerOf(
  above: string[],
  delimiter: string,
  count: number,
): { labels: string[]; used: string[] } {
  const isHeading = (row: string): boolean =>
    /[a-z]/i.test(row) && !/^\W*(begin|(freq|data) unit)\b/i.test(row)
  const rows: string[][] = []
  const used: string[] = []
  for (const row of above.filter(isHeading).slice(-MAX_HEADER_ROWS).reverse()) {
    const titles = titlesOn(row, delimiter, count)
    if (titles.length < 2) break
    rows.unshift(titles)
    used.push(row)
    if (/freq|fréq|stimulus|^f\b/i.test(titles.join(' '))) break
  }
  const startsWithName = rows[0] && /freq|fréq|stimulus|^f\b/i.test(rows[0].join(' '))
  const own = startsWithName ? rows : rows.slice(-1)
  // A title with an empty cell beside it spans that one too.
  const titleAt = (titles: string[], column: number, isLast: boolean): string => {
    const spanning = isLast ? '' : (titles.slice(1, column).filter(Boolean).at(-1) ?? '')
    return titles[column] || spanning
  }
  const width = Math.max(0, ...own.map(({ length }) => length))
  const labels = Array.from({ length: width }, (_, column) =>
    own
      .map((titles, at) => titleAt(titles, column, at === own.length - 1))
      .join(' ')
      .trim(),
  )
  return { labels, used: used.slice(0, own.length) }
}

/** A data sheet may have its frequencies along a row. */
function transposed(lines: string[]): Reading | undefined {
  for (const delimiter of DELIMITERS) {
    const rows = lines.map((line) => {
      const cells = split(line, delimiter)
      let start = cells.length
      while (start > 1 && isNumber(cells[start - 1])) start--
      return [cells.slice(0, start).join(' '), ...cells.slice(start)]
    })
    const head = rows.find(
      ([title, ...cells]) => FREQUENCY.test(title.toLowerCase()) && cells.length >= 2,
    )
    const table = rows.filter(({ length }) => length === head?.length)
    if (!head || table.length < 2) continue
    const turned = head.map((_, column) => table.map((row) => row[column]).join('\t'))
    const others = lines.filter((_, at) => !table.includes(rows[at]))
    return new Reading(
      [...others.map((line) => `# ${line.replaceAll('\t', ' ')}`), ...turned].join('\n'),
    )
  }
  return undefined
}

function* rowsOf(
  reading: Reading,
  delimiter: string,
  firstLine: number,
  { header, footnotes }: { header: string[]; footnotes: string[] },
): Generator<[string[], number]> {
  let hasEnded = false
  for (const [content, line] of reading.lines(firstLine)) {
    if (content.length > MAX_ROW_CHARS)
      throw lineError('bad-loss-table', line, 'this row is too long.')
    const cells = split(content, delimiter)
    hasEnded ||= /^end$/i.test(cells[0] ?? '')
    const isWords = !cells.some(isNumber) || (delimiter === ' ' && !isNumber(cells[0]))
    if (isRemark(content) || isWords || header.includes(content)) {
      if (footnotes.length < MAX_FOOTNOTES) footnotes.push(content.toLowerCase())
    } else if (hasEnded) {
      return reading.note(
        'warning',
        'more-data',
        `Only the first block is read. Another begins by line ${line}.`,
      )
    } else {
      yield [cells, line]
    }
  }
}

/** `surroundings` is whole once the rows have been gone through. */
export function findGrid(reading: Reading, mayTranspose = true): Grid | undefined {
  const above: string[] = []
  for (const [content, line] of reading.lines()) {
    if (line > MAX_LINES_ABOVE_HEADER) break
    const isAcross =
      mayTranspose &&
      /^\W*(freq|[kmg]hz)/i.test(content) &&
      DELIMITERS.some(
        (one) =>
          split(content.slice(0, MAX_ROW_CHARS), one).slice(-2).filter(isNumber).length === 2,
      )
    if (isAcross && reading.text.length < MAX_ROW_CHARS * 10) {
      const turned = transposed([...reading.lines()].map(([text]) => text))
      return turned && findGrid(turned, false)
    }
    const delimiter = delimiterOf(content, above)
    if (!delimiter) {
      above.push(content.slice(0, MAX_ROW_CHARS))
      continue
    }
    const first = split(content, delimiter)
    const { labels, used } = headerOf(above, delimiter, first.length)
    const titleOf = (column: number): string =>
      `${labels[column] ?? ''} ${numberAndUnit(first[column])?.[1] ?? ''}`
        .toLowerCase()
        .replaceAll('_', ' ')
        .trim()
    const count =
      delimiter === ',' && labels.length > 0 ? labels.length : Math.max(labels.length, first.length)
    const titles = Array.from({ length: count }, (_, column) => titleOf(column))
    const surroundings = above.filter((row) => !used.includes(row)).map((row) => row.toLowerCase())
    return {
      delimiter,
      titles,
      labels: titles.map((title, column) => labels[column] || title || `Column ${column + 1}`),
      surroundings,
      rows: () => rowsOf(reading, delimiter, line, { header: used, footnotes: surroundings }),
    }
  }
  return undefined
}
