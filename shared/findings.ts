export type Severity = 'ok' | 'info' | 'warning' | 'error'

/** One outcome of a check, with a stable code. */
export interface Finding {
  severity: Severity
  code: string
  message: string
  /** What was checked, where findings form a list of stages. */
  title?: string
  /** The line of the user's file that it is about. */
  line?: number
}

export function finding(severity: Severity, code: string, message: string): Finding {
  return { severity, code, message }
}

export function hasError(findings: Finding[]): boolean {
  return findings.some(({ severity }) => severity === 'error')
}
