// Which of a project's evidence a check rests on.
import type { Direction } from '../ber/direction'
import { capturesOfLink, preferMeasured } from '../evidence/history'
import { isCurrent } from '../evidence/inputs'
import type { EvidenceKind } from '../evidence/names'
import type { Evidence } from '../evidence/schema'
import type { Project } from '../project'
import { verdictOf } from './verdicts'

export interface CheckFacts {
  kinds: EvidenceKind[]
  needsBoard: boolean
  direction?: Direction
}

/** Current or not. Once a scope has been on the link, the model cannot speak for it at another gain. */
export function evidenceFor({ kinds, direction }: CheckFacts, project: Project): Evidence[] {
  const all = project.evidence.filter(
    (evidence) =>
      evidence.kit === project.kit &&
      kinds.includes(evidence.kind) &&
      (evidence.kind !== 'ber' || evidence.count.direction === direction),
  )
  if (!kinds.includes('scope')) return all
  const measured = all.filter(({ source }) => source === 'measured')
  const captures = measured.length > 0 ? measured : capturesOfLink(project)
  return captures.length > 0 ? captures : all.filter(({ kind }) => kind !== 'scope')
}

function hasErrors(evidence: Evidence): boolean {
  if (evidence.kind === 'throughput') return (evidence.throughput.lostPackets ?? 0) > 0
  return evidence.kind === 'ber' && evidence.count.errors > 0
}

/**
 * The newest run that says something. One that was cut short with no error, or a lock that held,
 * leaves an earlier verdict standing. Errors that decided nothing put an earlier pass in doubt, and
 * never lift a failure.
 */
function decisiveRun(current: Evidence[], project: Project): Evidence | undefined {
  const newestLock = current.filter(({ kind }) => kind === 'lock').at(-1)
  const newestFirst = current.filter((one) => one.kind !== 'lock' || one === newestLock).reverse()
  let doubt: Evidence | undefined
  for (const evidence of newestFirst) {
    const verdict = verdictOf(evidence, project)
    if (verdict === 'fail') return evidence
    if (verdict === 'pass') return doubt ?? evidence
    if (hasErrors(evidence)) doubt ??= evidence
  }
  return doubt ?? newestFirst[0]
}

/** Counts and iperf3 see different faults, so a pass of one never hides what the other found. */
function decisiveOnLink(current: Evidence[], project: Project): Evidence | undefined {
  const counts = current.filter(({ kind }) => kind !== 'throughput')
  const throughputs = current.filter(({ kind }) => kind === 'throughput')
  const runs = [counts, throughputs].flatMap((some) => decisiveRun(some, project) ?? [])
  const withVerdict = (verdict: string): Evidence[] =>
    runs.filter((run) => verdictOf(run, project) === verdict)
  return [
    ...withVerdict('fail'),
    ...withVerdict('open').filter(hasErrors),
    ...withVerdict('pass'),
    ...runs,
  ].at(0)
}

export function decisiveEvidence(
  facts: CheckFacts,
  all: Evidence[],
  project: Project,
): Evidence | undefined {
  const current = preferMeasured(all.filter((one) => isCurrent(one, project)))
  return facts.direction ? decisiveOnLink(current, project) : current.at(-1)
}
