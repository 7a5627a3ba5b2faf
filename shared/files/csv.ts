import Papa from 'papaparse'

export interface Dialect {
  delimiter: string
  newline: string
}

/** No cell can start a formula in a spreadsheet. */
export function toCsv(
  rows: (string | number | undefined)[][],
  dialect: Dialect = { delimiter: ',', newline: '\n' },
): string {
  return Papa.unparse(rows, { ...dialect, escapeFormulae: true }) + dialect.newline
}
