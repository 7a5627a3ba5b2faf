// Which of a project's evidence a check rests on.
import { capturesOfLink, preferMeasured, directionOf } from '../evidence/history'
import { factsOf, type JudgedRun } from '../evidence/kinds'
import type { Evidence } from '../evidence/schema'
import { isCurrent } from '../evidence/staleness'
import { ownProfile, type Project } from '../project'
import type { CheckFacts } from './checks'

/** Once the project's own board has been run with this design, a demo kit fills none of its checks. */
export function isOnRealBoard(project: Project): boolean {
  const isRun = (one: Evidence): boolean => factsOf(one).runTitle !== null
  return (
    ownProfile(project) !== undefined &&
    project.evidence.some(
      (one) => one.source === 'measured' && isRun(one) && isCurrent(one, project),
    )
  )
}

/** No gain explains a lack of video, so it puts the passes at every gain in doubt until one follows. */
function passesInDoubt(project: Project): Evidence[] {
  const captures = capturesOfLink(project)
  const passes = captures.filter((one) => factsOf(one).verdict(one, project) === 'pass')
  const newest = captures.findLast((one) => !one.capture.reading || passes.includes(one))
  return newest?.capture.reading ? [] : passes
}

/** Current or not. Once a scope has been on the link, the model cannot speak for it at another gain. */
export function evidenceFor(
  { kinds, direction, needsBoard }: CheckFacts,
  project: Project,
): Evidence[] {
  const takesDemo = !needsBoard || !isOnRealBoard(project)
  const all = project.evidence.filter(
    (evidence) =>
      (takesDemo || evidence.source === 'measured') &&
      evidence.kit === project.kit &&
      kinds.includes(evidence.kind) &&
      (directionOf(evidence) ?? direction) === direction,
  )
  if (!kinds.includes('scope')) return all
  const measured = all.filter(({ source }) => source === 'measured')
  const captures = measured.length > 0 ? measured : capturesOfLink(project)
  if (captures.length === 0) return all.filter(({ kind }) => kind !== 'scope')
  const inDoubt = passesInDoubt(project)
  return captures.filter((one) => !inDoubt.includes(one))
}

/** A failure first; then errors that decided nothing, since they put a pass in doubt. */
function urgency({ evidence, verdict }: JudgedRun): number {
  if (verdict === 'open') return factsOf(evidence).hasErrors(evidence) ? 2 : 0
  return verdict === 'fail' ? 3 : 1
}

/** The most urgent run that no later one replaces. Among equals: the check's first kind, then the newest. */
export function decisiveRun(
  { kinds }: CheckFacts,
  all: Evidence[],
  project: Project,
): (JudgedRun & { hasLaterPass: boolean }) | undefined {
  const newestFirst = preferMeasured(all.filter((one) => isCurrent(one, project)))
    .map((evidence) => ({ evidence, verdict: factsOf(evidence).verdict(evidence, project) }))
    .reverse()
  const standing = newestFirst.flatMap((run, age) => {
    const later = newestFirst.slice(0, age)
    const { isReplacedBy } = factsOf(run.evidence)
    if (later.some((other) => isReplacedBy(run.evidence, other, project))) return []
    return [{ ...run, hasLaterPass: later.some(({ verdict }) => verdict === 'pass') }]
  })
  const place = ({ evidence }: JudgedRun): number => kinds.indexOf(evidence.kind)
  return standing.sort((a, b) => urgency(b) - urgency(a) || place(a) - place(b))[0]
}
