import type { Finding, Severity } from '@shared/base/findings'

/** Of each severity, so that no number of warnings can hide an error. */
const MAX_FINDINGS = 100

/** Keeps the first line of each problem, and counts its repeats. */
export class FindingList {
  private readonly found = new Map<string, Finding & { count: number }>()
  private counts: Partial<Record<Severity, number>> = {}

  add(severity: Severity, code: string, message: string, line?: number): void {
    const known = this.found.get(message)
    const count = this.counts[severity] ?? 0
    if (known) known.count++
    if (known || count === MAX_FINDINGS) return
    this.counts[severity] = count + 1
    this.found.set(message, { severity, code, message, line, count: 1 })
  }

  /** All of them, which it then forgets. */
  take(): Finding[] {
    const all = this.all()
    this.found.clear()
    this.counts = {}
    return all
  }

  all(): Finding[] {
    return [...this.found.values()].map(({ count, ...first }) => {
      return count > 1 ? { ...first, message: `${first.message} (${count} times)` } : first
    })
  }
}
