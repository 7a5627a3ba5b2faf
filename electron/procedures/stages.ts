import { toErrorInfo } from '@shared/base/errors'
import type { Finding } from '@shared/base/findings'

export interface Stage {
  title: string
  /** Returns what it found, or throws what is wrong. */
  check(): Promise<string>
}

/** Stops at the first stage that fails. */
export async function runStages(stages: Stage[]): Promise<Finding[]> {
  const findings: Finding[] = []
  for (const { title, check } of stages) {
    try {
      const code = `${title.toLowerCase().replaceAll(' ', '-')}-ok`
      findings.push({ severity: 'ok', code, title, message: await check() })
    } catch (error) {
      const { code, message } = toErrorInfo(error)
      return [...findings, { severity: 'error', code, title, message }]
    }
  }
  return findings
}
