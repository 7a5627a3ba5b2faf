// The history of a project's runs on boards, as the sign-off screen and the report list it.
import { asHeld, isCurrent } from '../evidence/inputs'
import type { Evidence } from '../evidence/schema'
import type { Project } from '../project'
import type { Result } from '../project/results'
import { verdictOf, type Verdict } from './verdicts'
import { describeEvidence, describeStaleness } from './wording'

export interface PastRun {
  title: string
  evidence: Extract<Evidence, { boardName: string }>
  /** As it stood when it was run. */
  verdict: Verdict
  summary: string
  /** Present once it is out of date. */
  staleness?: string
}

const TITLES: Partial<Record<Evidence['kind'], string>> = {
  'power-up': 'Power-up',
  registers: 'Registers',
  ber: 'BER run',
  lock: 'Lock',
  throughput: 'iperf3 run',
  scope: 'Video capture',
}

/** Newest first. */
export function pastRuns(project: Project): PastRun[] {
  const runs = project.evidence.flatMap((evidence): PastRun[] => {
    const title = TITLES[evidence.kind]
    if (!title || evidence.kit !== project.kit || !('boardName' in evidence)) return []
    const { inputs } = evidence
    const goal = evidence.kind === 'ber' ? evidence.count.goal : {}
    const then = asHeld(project, { settings: { ...inputs, ...goal } })
    const staleness = isCurrent(evidence, project)
      ? undefined
      : describeStaleness(evidence, project)
    const [verdict, summary] = [verdictOf(evidence, then), describeEvidence(evidence, then)]
    return [{ title, evidence, verdict, summary, staleness }]
  })
  return runs.reverse()
}

export const OLD_RESULTS_NOTE =
  'These were stored without their inputs or registers, so they count for nothing in the sign-off.'

export function describeOldResult({ verdict, summary, cable, settings }: Result): string {
  return `Stored as "${verdict}", for ${cable}; ${settings}. ${summary}`
}
