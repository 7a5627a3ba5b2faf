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

export function firstError(findings: Finding[]): Finding | undefined {
  return findings.find(({ severity }) => severity === 'error')
}

export function hasError(findings: Finding[]): boolean {
  return firstError(findings) !== undefined
}

/** A warning for each code that has a message. */
export function warningsAmong(messages: Record<string, string | false | undefined>): Finding[] {
  return Object.entries(messages).flatMap(([code, message]) =>
    message ? [finding('warning', code, message)] : [],
  )
}

export function withoutRepeats(findings: Finding[]): Finding[] {
  return findings.filter(
    (one, index) => findings.findIndex(({ message }) => message === one.message) === index,
  )
}
