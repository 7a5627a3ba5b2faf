import type { ErrorInfo, ErrorKind } from '@shared/errors'
import type { Finding } from '@shared/findings'

const EXIT_STATUS: Record<ErrorKind, number> = {
  check: 1,
  input: 2,
  hardware: 3,
  internal: 4,
  cancelled: 130,
}

/** What a command has to say, in both forms. */
export interface Outcome {
  json: object
  lines: string[]
  /** Why it did not pass, if it did not. */
  error?: ErrorInfo
}

export function failure(code: string, message: string, kind: ErrorKind = 'check'): ErrorInfo {
  return { kind, code, message }
}

/** Text from a user's file must not reach the terminal as control codes. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, '?')
}

export function print({ json, lines, error }: Outcome, asJson: boolean): void {
  process.exitCode = error ? EXIT_STATUS[error.kind] : 0
  if (asJson) {
    const value = error ? { ...json, error: { code: error.code, message: error.message } } : json
    process.stdout.write(`${JSON.stringify(value, undefined, 2)}\n`)
    return
  }
  if (lines.length > 0) process.stdout.write(`${printable(lines.join('\n'))}\n`)
  if (error) process.stderr.write(`${printable(error.message)} [${error.code}]\n`)
}

export function columns(rows: (string | number)[][]): string[] {
  const widths: number[] = []
  for (const row of rows)
    row.forEach(
      (cell, index) => (widths[index] = Math.max(widths[index] ?? 0, String(cell).length)),
    )
  return rows.map((row) =>
    row
      .map((cell, index) => String(cell).padEnd(widths[index]))
      .join('  ')
      .trimEnd(),
  )
}

export function findingLines(findings: Finding[]): string[] {
  return columns(
    findings.map(({ severity, title, line, message }) => [
      severity,
      title ?? (line ? `line ${line}` : ''),
      message,
    ]),
  )
}
