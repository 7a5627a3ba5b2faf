// Tables as spreadsheets and people save them: any usual separator, a title above the header, blank rows.
import Papa from 'papaparse'
import type { Reading } from './reading'
import { lineError } from './text-file'

/** A space stands for any run of spaces, and is tried last. */
export const DELIMITERS = [',', ';', '\t', '|', ' ']
export const MAX_LINES_ABOVE_HEADER = 200
export const MAX_ROW_CHARS = 4000

export interface Table {
  /** Trimmed and in lower case. */
  header: string[]
  /** The header was itself a comment. */
  isHeaderCommented: boolean
  /** Cells are trimmed. Blank rows, rules and repeats of the header are left out, and comments are not. */
  rows(): Generator<[cells: string[], line: number]>
}

const IS_RULE = /^[\s,;|:=+"-]*$/

export function cellsOf(row: string, delimiter: string): string[] {
  const unframed = delimiter === '|' ? row.replace(/^\s*\||\|\s*$/g, '') : row
  const cells = delimiter === ' ' ? row.trim().split(/\s+/) : unframed.split(delimiter)
  let isPlain = true
  const plain = cells.map((cell) => {
    const trimmed = cell.trim()
    if (!trimmed.includes('"')) return trimmed
    isPlain &&=
      trimmed.length > 1 && trimmed[0] === '"' && trimmed.indexOf('"', 1) === trimmed.length - 1
    return trimmed.slice(1, -1).trim()
  })
  if (isPlain) return plain
  const [parsed = []] = Papa.parse<string[]>(unframed, { delimiter, newline: '\n' }).data
  return parsed.map((cell) => cell.trim().replace(/^"|"$/g, '').trim())
}

/** A cell that opens with a quotation mark, and does not close it on this line. */
function isOpen(row: string, delimiter: string): boolean {
  if (!row.includes('"') || row.split('"').length % 2 === 1) return false
  return row.startsWith('"') || row.includes(`${delimiter}"`)
}

function* rowsOf(
  reading: Reading,
  delimiter: string,
  [headerText, headerLine]: [string, number],
): Generator<[string[], number]> {
  let [held, first] = ['', 0]
  for (const [content, line] of reading.lines(headerLine + 1)) {
    if (held) reading.pass(line)
    else first = line
    held = held ? `${held}\n${content}` : content
    if (isOpen(held, delimiter) && !/^\s*#/.test(held)) {
      if (held.length > MAX_ROW_CHARS) break
      continue
    }
    if (held === headerText || IS_RULE.test(held)) reading.pass(first)
    else yield [cellsOf(held, delimiter), first]
    held = ''
  }
  if (held)
    throw lineError('bad-csv', first, 'a quotation mark is not closed, or is in the wrong place.')
}

/** Finds the first row that `isHeader` accepts. Undefined when there is none. */
export function findTable(
  reading: Reading,
  isHeader: (cells: string[]) => boolean,
): Table | undefined {
  for (const [content, line] of reading.lines()) {
    if (line > MAX_LINES_ABOVE_HEADER) break
    if (content.length > MAX_ROW_CHARS) continue
    const isHeaderCommented = /^\W*#/.test(content)
    // A sentence may have a header's words in it, but not them alone.
    const mayBeSpaced =
      !isHeaderCommented &&
      /^[\w\s/[\]]*$/.test(content) &&
      !/ (the|a|and|of|to|is) /i.test(content)
    for (const delimiter of DELIMITERS) {
      if (!content.includes(delimiter) || (delimiter === ' ' && !mayBeSpaced)) continue
      const header = cellsOf(content.replace(/^\s*#/, '').toLowerCase(), delimiter)
      if (!isHeader(header)) continue
      return {
        header,
        isHeaderCommented,
        rows() {
          reading.use(line)
          return rowsOf(reading, delimiter, [content, line])
        },
      }
    }
  }
  return undefined
}

/** A spreadsheet's error, such as #DIV/0!, is no comment. */
export function isComment([first]: string[]): boolean {
  return /^(#(?![A-Z/0]+[!?]$|N\/A$)|\/\/)/.test(first)
}

/** For each name, the first column whose title fits, or -1. */
export function columnsOf<Name extends string>(
  header: string[],
  titles: Record<Name, RegExp>,
): Record<Name, number> {
  const entries = Object.entries<RegExp>(titles)
  return Object.fromEntries(
    entries.map(([name, title]) => [name, header.findIndex((cell) => title.test(cell))]),
  ) as Record<Name, number>
}
