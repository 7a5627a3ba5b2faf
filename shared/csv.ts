import Papa from 'papaparse'

/** No cell can start a formula in a spreadsheet. */
export function toCsv(rows: (string | number | undefined)[][]): string {
  return `${Papa.unparse(rows, { escapeFormulae: true, newline: '\n' })}\n`
}
