// A project's evidence, oldest first: adding to it, and finding what still holds.
import { judgeTally } from '../ber/sequential-test'
import { pinnedProjects } from '../designs/pinned'
import type { Direction } from '../ber/direction'
import { ownProfile, type Project } from '../project'
import { asHeld } from './inputs'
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

function isSameSetUp(one: Evidence, other: Evidence): boolean {
  return (
    one.kit === other.kit &&
    one.source === other.source &&
    JSON.stringify(one.inputs) === JSON.stringify(other.inputs)
  )
}

/** By a later run of its kind on the same set-up, judged against the project's present goal. */
function isReplaced(evidence: Evidence, project: Project): boolean {
  const { verdict, isReplacedBy } = factsOf(evidence)
  const then = asHeld(project, { settings: evidence.inputs })
  return project.evidence
    .slice(project.evidence.indexOf(evidence) + 1)
    .filter((later) => groupOf(later) === groupOf(evidence) && !ranOnStrays(later))
    .filter((later) => isSameSetUp(later, evidence))
    .some((later) =>
      isReplacedBy(evidence, { evidence: later, verdict: verdict(later, then) }, then),
    )
}

/** A run that failed or had errors, and that would still stand if its set-up came back. */
function isOpenFault(evidence: Evidence, project: Project): boolean {
  const { runTitle, verdict, hasErrors } = factsOf(evidence)
  if (runTitle === null || ranOnStrays(evidence)) return false
  const then = asHeld(project, { settings: evidence.inputs })
  const isFault = hasErrors(evidence) || verdict(evidence, then) === 'fail'
  return isFault && !isReplaced(evidence, project)
}

/** What goes from a full group. A fault goes last, and then with every pass that it overruled. */
function leastNeeded(group: Evidence[], project: Project): Evidence[] {
  const pinned = pinnedProjects(project)
  const isPinned = (one: Evidence): boolean => pinned.some((design) => isCurrent(one, design))
  const preferences = [
    (one: Evidence) => !isCurrent(one, project) && !isPinned(one),
    (one: Evidence) => isReplaced(one, project),
    (one: Evidence) => !isCurrent(one, project),
    () => true,
  ]
  for (const isPreferred of preferences) {
    const found = group.find((one) => isPreferred(one) && !isOpenFault(one, project))
    if (found) return [found]
  }
  const [oldest] = group
  const overruled = project.evidence.filter(
    (one) => isSameSetUp(one, oldest) && !isOpenFault(one, project),
  )
  return [oldest, ...overruled]
}

/** The same list if `added` says nothing new. Over the limit, what is least needed goes. */
export function withEvidence(project: Project, added: Evidence): Evidence[] {
  const group = project.evidence.filter((other) => groupOf(other) === groupOf(added))
  const previous = group.findLast((other) => isSameSetUp(other, added))
  if (isRepeat(previous, added)) return project.evidence

  const dropped = group.length >= factsOf(added).mostKept ? leastNeeded(group, project) : []
  const shortened = group.at(-POWER_UPS_KEPT_WHOLE)
  const kept = project.evidence
    .filter((other) => !dropped.includes(other))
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
