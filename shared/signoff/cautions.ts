// What a pass leaves open. A caution never changes a verdict.
import { currentEvidence } from '../evidence/history'
import { describeInputs } from '../evidence/input-words'
import { settingNames } from '../evidence/inputs'
import type { Evidence, EvidenceOf } from '../evidence/schema'
import { finding } from '../findings'
import type { Finding } from '../findings'
import { KITS } from '../kits'
import type { Project } from '../project'
import { isThin } from './design-figures'

export const COUNTER_UNPROVEN = finding(
  'warning',
  'counter-never-counted',
  'The error counter in your register map has never been seen to count, so a wrong address would ' +
    'pass too. Provoke errors once, with a poor setting or a longer cable.',
)

export function isCounterUnproven(
  { source, count }: Pick<EvidenceOf<'ber'>, 'source' | 'count'>,
  project: Project,
): boolean {
  const wasSeen = currentEvidence(project, 'counter').some((seen) => seen.source === source)
  return count.isUserCounter && count.errors === 0 && !wasSeen
}

export function cautionsOf(evidence: Evidence, project: Project): Finding[] {
  const { kit } = project
  if (evidence.kind === 'ber') return isCounterUnproven(evidence, project) ? [COUNTER_UNPROVEN] : []
  if (evidence.kind === 'design' && isThin(evidence.design))
    return [
      finding('warning', 'thin-margin', `The model has no margin left ${KITS[kit].worstCase}.`),
    ]
  if (evidence.kind !== 'registers') return []
  const unread = settingNames(kit).filter((name) => !(name in evidence.readBack.settings))
  if (unread.length === 0) return []
  const settings = describeInputs(kit, unread, evidence.inputs)
  return [finding('warning', 'not-read-back', `This board cannot show that it holds ${settings}.`)]
}
