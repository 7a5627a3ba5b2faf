import type { Project } from '../project'
import { withRightChip } from '../serdes/fitted-chip'
import type { PinnedDesign } from './schema'

/** Those of the project's own kit. */
export function designsOf({ designs = [], kit }: Project): PinnedDesign[] {
  return designs.filter((design) => design.kit === kit)
}

/** The project as it would be with this design, on the board that it has now. */
export function asDesigned(project: Project, { kit, setup }: PinnedDesign): Project {
  const changed = { ...project, [kit]: setup }
  return withRightChip(changed, changed)
}

export function pinnedProjects(project: Project): Project[] {
  return designsOf(project).map((design) => asDesigned(project, design))
}
