// A project's evidence, oldest first: adding to it, and finding what still holds.
import { judgeTally } from '../ber/sequential-test'
import { pinnedProjects } from '../designs/pinned'
import type { Direction } from '../ber/direction'
import { ownProfile, type Project } from '../project'
import { factsOf } from './kinds'
import type { EvidenceKind, Evidence, EvidenceOf } from './schema'
import { changedInputs, isCurrent, ranOnStrays } from './staleness'

/** Older power-ups keep their outcome, and lose their steps. */
const POWER_UPS_KEPT_WHOLE = 5

export function currentEvidence<Kind extends EvidenceKind>(
  project: Project,
  kind: Kind,
): EvidenceOf<Kind>[] {
  return project.evidence.filter(
    (evidence): evidence is EvidenceOf<Kind> =>
      evidence.kind === kind && isCurrent(evidence, project),
  )
}

/** Once a real board has spoken, a demo kit has no say. */
export function preferMeasured<Each extends Evidence>(evidence: Each[]): Each[] {
  const measured = evidence.filter(({ source }) => source === 'measured')
  return measured.length > 0 ? measured : evidence
}

export function latestEvidence<Kind extends EvidenceKind>(
  project: Project,
  kind: Kind,
): EvidenceOf<Kind> | undefined {
  return preferMeasured(currentEvidence(project, kind)).at(-1)
}

/** The scope's captures of this link at any gain, oldest first. A real board's project has no use for a demo's. */
export function capturesOfLink(project: Project): EvidenceOf<'scope'>[] {
  const captures = project.evidence.filter(
    (evidence): evidence is EvidenceOf<'scope'> =>
      evidence.kind === 'scope' &&
      evidence.kit === project.kit &&
      (evidence.source === 'measured' || !ownProfile(project)) &&
      changedInputs(evidence, project).every((name) => name === 'cvbsGain') &&
      !ranOnStrays(evidence),
  )
  return preferMeasured(captures)
}

/** Undefined for what bears on both directions. */
export function directionOf(evidence: Evidence): Direction | undefined {
  return 'count' in evidence ? evidence.count.direction : undefined
}

function groupOf(evidence: Evidence): string {
  return [evidence.kit, evidence.kind, evidence.source, directionOf(evidence)].join()
}

function isRepeat(earlier: Evidence | undefined, added: Evidence): boolean {
  const facts = (evidence?: Evidence): string => JSON.stringify({ ...evidence, recordedAt: '' })
  return factsOf(added).isRepeatable && facts(earlier) === facts(added)
}

function withoutSteps(evidence: Evidence): Evidence {
  if (evidence.kind !== 'power-up') return evidence
  return { ...evidence, run: { ...evidence.run, steps: [], edges: [] } }
}

/** The oldest that is about neither the present design nor a pinned one. Else the present one is spared. */
function leastNeeded(group: Evidence[], project: Project): Evidence {
  const pinned = pinnedProjects(project)
  const isPinned = (one: Evidence): boolean => pinned.some((design) => isCurrent(one, design))
  const outdated = group.filter((one) => !isCurrent(one, project))
  return outdated.find((one) => !isPinned(one)) ?? outdated[0] ?? group[0]
}

/** The same list if `added` says nothing new. Over the limit, one record goes. */
export function withEvidence(project: Project, added: Evidence): Evidence[] {
  const group = project.evidence.filter((other) => groupOf(other) === groupOf(added))
  const sameInputs = group.filter(
    ({ inputs }) => JSON.stringify(inputs) === JSON.stringify(added.inputs),
  )
  if (isRepeat(sameInputs.at(-1), added)) return project.evidence

  const isFull = group.length >= factsOf(added).mostKept
  const dropped = isFull ? leastNeeded(group, project) : undefined
  const shortened = group.at(-POWER_UPS_KEPT_WHOLE)
  const kept = project.evidence
    .filter((other) => other !== dropped)
    .map((other) => (other === shortened ? withoutSteps(other) : other))
  return [...kept, added]
}

/** The BER runs that a further one on this link would follow. */
export function earlierCounts(
  project: Project,
  source: Evidence['source'],
  direction: Direction,
): EvidenceOf<'ber'>[] {
  return currentEvidence(project, 'ber').filter(
    (evidence) => evidence.source === source && evidence.count.direction === direction,
  )
}

/** Starting again throws errors away, so each such start is held to a smaller risk. */
export function nextAttempt(earlier: EvidenceOf<'ber'>[]): number {
  const spent = earlier.filter(
    ({ count }) => count.errors > 0 && judgeTally(count.goal, count) !== 'pass',
  )
  return 1 + Math.max(0, ...spent.map(({ count }) => count.attempt))
}
