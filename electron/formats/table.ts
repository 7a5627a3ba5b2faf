// CSV as spreadsheets save it: any usual delimiter, a title above the header, blank rows.
import Papa from 'papaparse'
import { lineError, linesOf } from './text-file'

const DELIMITERS = [',', ';', '\t', '|']
const MAX_LINES_ABOVE_HEADER = 200
const MAX_HEADER_CHARS = 4000

export interface Table {
  /** Trimmed and in lower case. */
  header: string[]
  delimiter: string
  /** The header was itself a comment. */
  isHeaderCommented: boolean
  /** Cells are trimmed, and blank rows left out. */
  forEachRow(visit: (cells: string[], line: number) => void): void
}

const normalized = (cell: string): string => cell.trim().replace(/^"|"$/g, '').trim()

/** Finds the first row that `isHeader` accepts. Undefined when there is none. */
export function findTable(text: string, isHeader: (cells: string[]) => boolean): Table | undefined {
  let offset = 0
  for (const [line, number] of linesOf(text)) {
    offset += line.length + 1
    if (number > MAX_LINES_ABOVE_HEADER) break
    if (line.length > MAX_HEADER_CHARS) continue
    for (const delimiter of DELIMITERS.filter((candidate) => line.includes(candidate))) {
      const [cells = []] = Papa.parse<string[]>(line.replace(/^\s*#/, ''), { delimiter }).data
      const header = cells.map((cell) => normalized(cell).toLowerCase())
      if (!isHeader(header)) continue
      const body = text.slice(offset)
      return {
        header,
        delimiter,
        isHeaderCommented: /^\W*#/.test(line),
        forEachRow: (visit) => visitRows(body, delimiter, number, visit),
      }
    }
  }
  return undefined
}

function visitRows(
  body: string,
  delimiter: string,
  headerLine: number,
  visit: (cells: string[], line: number) => void,
): void {
  let line = headerLine
  Papa.parse<string[]>(body, {
    delimiter,
    newline: '\n',
    step({ data, errors }) {
      line++
      if (errors.length > 0)
        throw lineError(
          'bad-csv',
          line,
          'a quotation mark is not closed, or is in the wrong place.',
        )
      const cells = data.map(normalized)
      if (cells.some((cell) => cell !== '')) visit(cells, line)
    },
  })
}

/** A spreadsheet's error, such as #DIV/0!, is no comment. */
export function isComment([first]: string[]): boolean {
  return /^#(?![A-Z/0]+[!?]$|N\/A$)/.test(first)
}
