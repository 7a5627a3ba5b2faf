import { PRESENT_DESIGN } from '@shared/designs/compare'
import { asDesigned, designsOf, pinnedProjects } from '@shared/designs/pinned'
import { MAX_DESIGNS, type PinnedDesign } from '@shared/designs/schema'
import { inputError, toErrorInfo } from '@shared/base/errors'
import type { Modelling } from './modelling'
import type { ProjectStore } from './project-store'

/** The designs that are pinned in the open project. */
export class Designs {
  constructor(
    private readonly projects: ProjectStore,
    private readonly modelling: Modelling,
  ) {}

  pin(name: string): void {
    const { project } = this.projects
    if (this.all.length >= MAX_DESIGNS)
      throw inputError('too-many-designs', `A project keeps ${MAX_DESIGNS} designs. Remove one.`)
    this.refuseTaken(name)
    const design = { name, kit: project.kit, setup: project[project.kit] } as PinnedDesign
    this.keep([...this.all, design])
  }

  open(name: string): void {
    this.projects.editWhole(asDesigned(this.projects.project, this.find(name)))
  }

  rename(name: string, newName: string): void {
    const renamed = this.find(name)
    if (newName !== name) this.refuseTaken(newName)
    this.keep(this.all.map((one) => (one === renamed ? { ...one, name: newName } : one)))
  }

  remove(name: string): void {
    const removed = this.find(name)
    this.keep(this.all.filter((one) => one !== removed))
  }

  async rate(): Promise<void> {
    const { project, generation } = this.projects
    for (const designed of [project, ...pinnedProjects(project)]) {
      if (this.projects.generation !== generation) return
      await this.modelling.rateAs(designed).catch((error) => {
        if (toErrorInfo(error).kind !== 'input') throw error
      })
    }
  }

  private get all(): PinnedDesign[] {
    return this.projects.project.designs ?? []
  }

  private keep(designs: PinnedDesign[]): void {
    this.projects.editWhole({
      ...this.projects.project,
      designs: designs.length > 0 ? designs : undefined,
    })
  }

  private find(name: string): PinnedDesign {
    const found = designsOf(this.projects.project).find((design) => design.name === name)
    if (found) return found
    throw inputError('no-design', `The project has no pinned design "${name}".`)
  }

  private refuseTaken(name: string): void {
    const names = [PRESENT_DESIGN, ...designsOf(this.projects.project).map((one) => one.name)]
    if (names.includes(name))
      throw inputError('name-taken', `A design is called "${name}" already. Choose another name.`)
  }
}
