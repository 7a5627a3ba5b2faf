// What a production test says of the project that it tests units against.
import { finding, type Finding } from '@shared/base/findings'
import type { Project } from '@shared/project'
import { signOff, type Signoff } from '@shared/signoff'
import {
  describeSignoff,
  describeWithWarnings,
  verdictWords,
  warningLines,
} from '@shared/signoff/headline'

export interface ProjectStanding {
  /** Null when no project was given. */
  signoff: (Pick<Signoff, 'verdict' | 'source'> & { summary: string }) | null
  cautions: Finding[]
  lines: string[]
  /** For the unit log. */
  brief: string
}

const NO_PROJECT = 'No project was given, so no sign-off covers these settings.'

export const WITHOUT_PROJECT: ProjectStanding = {
  signoff: null,
  cautions: [finding('warning', 'no-project', NO_PROJECT)],
  lines: [`Warning: ${NO_PROJECT} Name one with --project.`],
  brief: NO_PROJECT,
}

function shortfallOf({ verdict, source }: Signoff): Finding[] {
  if (verdict === 'fail')
    return [finding('warning', 'signoff-failed', 'The project fails its sign-off.')]
  if (verdict === 'open')
    return [finding('warning', 'signoff-open', 'The project is not signed off.')]
  if (source === 'measured') return []
  return [finding('warning', 'demo-only', 'The project is not signed off on a real board.')]
}

export function standingOf(project: Project): ProjectStanding {
  const signoff = signOff(project)
  const { verdict, source } = signoff
  const brief = `Project sign-off: ${verdictWords(signoff)} (${source}).`
  const cautions = [...shortfallOf(signoff), ...signoff.cautions]
  return {
    signoff: { verdict, source, summary: describeWithWarnings(signoff) },
    cautions,
    lines: [`${brief} ${describeSignoff(signoff)}`, ...warningLines({ ...signoff, cautions })],
    brief,
  }
}
