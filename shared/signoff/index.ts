// The one sign-off. Every screen, export, report and exit status takes its verdict from here.
import type { Goal } from '../goal'
import type { Direction } from '../direction'
import { preferMeasured } from '../evidence/history'
import { isCurrent } from '../evidence/inputs'
import { CHECK_TITLES } from '../evidence/names'
import type { CheckId, EvidenceKind } from '../evidence/names'
import type { Evidence } from '../evidence/schema'
import type { Finding } from '../findings'
import { KITS } from '../kits'
import type { Profile } from '../profile'
import { goalOf, ownProfile } from '../project'
import type { Project } from '../project'
import type { Screen } from '../screens'
import { cautionsOf } from './cautions'
import { countObstacle, registersObstacle } from './obstacles'
import { brokenRules, verdictOf } from './verdicts'
import type { Verdict } from './verdicts'
import { describeEvidence, describeStaleness } from './wording'

/** `missing`: nothing was run, or what was run decides nothing. */
export type CheckStatus = 'pass' | 'fail' | 'stale' | 'missing'

export interface Check {
  id: CheckId
  title: string
  status: CheckStatus
  /** Null when nothing was run. */
  source: Evidence['source'] | null
  summary: string
  cautions: Finding[]
  screen: Screen
  needsBoard: boolean
  /** Why the board in use cannot pass it. */
  obstacle?: string
  /** What the status rests on. */
  evidence?: Evidence
}

export interface Signoff {
  verdict: Verdict
  /** Measured only when a real board, and no demo kit, is behind the checks that need one. */
  source: Evidence['source']
  goal: Goal
  checks: Check[]
}

interface CheckFacts {
  kinds: EvidenceKind[]
  needsBoard: boolean
  direction?: Direction
}

const counted = (direction: Direction): CheckFacts => ({
  kinds: ['ber', 'lock'],
  needsBoard: true,
  direction,
})

export const CHECKS: Record<CheckId, CheckFacts> = {
  design: { kinds: ['design'], needsBoard: false },
  video: { kinds: ['video'], needsBoard: false },
  'power-up': { kinds: ['power-up'], needsBoard: true },
  registers: { kinds: ['registers'], needsBoard: true },
  link: counted('downlink'),
  'ber-uplink': counted('uplink'),
  downlink: counted('downlink'),
}

function evidenceFor(id: CheckId, project: Project): Evidence[] {
  const { kinds, direction } = CHECKS[id]
  return project.evidence.filter(
    (evidence) =>
      evidence.kit === project.kit &&
      kinds.includes(evidence.kind) &&
      (evidence.kind !== 'ber' || evidence.count.direction === direction),
  )
}

/**
 * The newest run on the link that says something. One that was cut short with no error, or a lock that
 * held, leaves an earlier verdict standing. Errors that decided nothing put an earlier pass in
 * doubt, and never lift a failure.
 */
function decisiveRun(current: Evidence[], project: Project): Evidence | undefined {
  const newestLock = current.filter(({ kind }) => kind === 'lock').at(-1)
  const newestFirst = current.filter((one) => one.kind !== 'lock' || one === newestLock).reverse()
  let doubt: Evidence | undefined
  for (const evidence of newestFirst) {
    const verdict = verdictOf(evidence, project)
    if (verdict === 'fail') return evidence
    if (verdict === 'pass') return doubt ?? evidence
    if (evidence.kind === 'ber' && evidence.count.errors > 0) doubt ??= evidence
  }
  return doubt ?? newestFirst[0]
}

function obstacleTo(id: CheckId, profile: Profile | undefined): string | undefined {
  const { direction } = CHECKS[id]
  if (!profile) return undefined
  if (direction) return countObstacle(profile, direction)
  return id === 'registers' ? registersObstacle(profile) : undefined
}

type Standing = Pick<Check, 'status' | 'summary' | 'evidence'>

function standingOf(id: CheckId, project: Project, obstacle: string | undefined): Standing {
  const all = evidenceFor(id, project)
  const current = preferMeasured(all.filter((one) => isCurrent(one, project)))
  const evidence = CHECKS[id].direction ? decisiveRun(current, project) : current.at(-1)
  if (evidence) {
    const verdict = verdictOf(evidence, project)
    const status = verdict === 'open' ? 'missing' : verdict
    return { status, evidence, summary: describeEvidence(evidence, project) }
  }
  const broken = id === 'design' ? brokenRules(project) : []
  if (broken.length > 0)
    return { status: 'fail', summary: broken.map(({ message }) => message).join(' ') }
  const newest = all.at(-1)
  if (newest)
    return { status: 'stale', evidence: newest, summary: describeStaleness(newest, project) }
  return { status: 'missing', summary: obstacle ?? 'It has not been run.' }
}

/** `profile` is the board in use. It explains why a check is open, and bears on no status. */
export function signOff(project: Project, profile = ownProfile(project)): Signoff {
  const checks = KITS[project.kit].checks.map(({ id, screen }): Check => {
    const obstacle = obstacleTo(id, profile)
    const standing = standingOf(id, project, obstacle)
    const { status, evidence } = standing
    return {
      id,
      title: CHECK_TITLES[id],
      source: evidence?.source ?? null,
      cautions: status === 'pass' && evidence ? cautionsOf(evidence, project) : [],
      screen,
      needsBoard: CHECKS[id].needsBoard,
      obstacle,
      ...standing,
    }
  })
  const sources = checks.flatMap(({ needsBoard, status, source }) =>
    needsBoard && status !== 'stale' && source ? [source] : [],
  )
  const isMeasured = sources.length > 0 && sources.every((source) => source === 'measured')
  return {
    verdict: verdictOfAll(checks),
    source: isMeasured ? 'measured' : 'modelled',
    goal: goalOf(project),
    checks,
  }
}

export function verdictOfAll(checks: Check[]): Verdict {
  if (checks.some(({ status }) => status === 'fail')) return 'fail'
  return checks.every(({ status }) => status === 'pass') ? 'pass' : 'open'
}

/** Whether running it on a kit with this source could tell the sign-off anything. */
export function isWorthRunning(check: Check, source: Evidence['source']): boolean {
  if (check.status === 'stale' || check.source === null) return check.status !== 'fail'
  if (check.needsBoard && check.source !== source) return source === 'measured'
  return check.status === 'missing'
}
