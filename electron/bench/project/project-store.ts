import { describeCable, describeSettings } from '@shared/describe'
import { inputError } from '@shared/errors'
import { projectSchema } from '@shared/project'
import type { Project, ProjectPatch } from '@shared/project'
import { resultSchema } from '@shared/results'
import type { Result } from '@shared/results'
import { validate } from '@shared/validate'
import type { Store } from '../store'

const MAX_UNDO_STEPS = 200
/** Edits of the same fields this close together, as from a slider, undo as one. */
const MERGE_WITHIN_MS = 800

export type NewResult = Pick<Result, 'title' | 'verdict' | 'summary' | 'source'> & Partial<Result>

/** The open project and its history. Undo covers what was entered, and leaves results alone. */
export class ProjectStore {
  private undoSteps: Project[] = []
  private redoSteps: Project[] = []
  private lastEdit = { fields: '', timeMs: 0 }
  private replacements = 0

  constructor(private readonly store: Store) {}

  get project(): Project {
    return this.store.state.project
  }

  update(patch: ProjectPatch): void {
    if (patch.kit && this.store.state.connection && patch.kit !== this.project.kit)
      throw inputError('wrong-kit', 'Disconnect the board before changing the kit.')
    const next = this.patched(patch)
    if (JSON.stringify(next) === JSON.stringify(this.project)) return
    const fields = [patch, patch.serdes, patch.sloc]
      .flatMap((part) => Object.keys(part ?? {}))
      .join()
    const timeMs = performance.now()
    if (fields !== this.lastEdit.fields || timeMs - this.lastEdit.timeMs > MERGE_WITHIN_MS) {
      this.undoSteps = [...this.undoSteps.slice(1 - MAX_UNDO_STEPS), this.project]
    }
    this.lastEdit = { fields, timeMs }
    this.redoSteps = []
    this.publish(next, true)
  }

  /** For what follows from connecting: not an edit, so nothing to undo or to save. */
  adopt(patch: ProjectPatch): void {
    this.publish(this.patched(patch), this.store.state.document.isDirty)
  }

  /** A routine result is kept with the project but is no reason to ask about saving. */
  record(key: string, result: NewResult, { isRoutine = false } = {}): void {
    const { project } = this
    const context = {
      recordedAt: new Date().toISOString(),
      cable: describeCable(project),
      settings: describeSettings(project),
    }
    const results = {
      ...project.results,
      [`${project.kit}-${key}`]: resultSchema.parse({ ...context, ...result }),
    }
    this.publish({ ...project, results }, !isRoutine || this.store.state.document.isDirty)
  }

  undo(): void {
    this.travel(this.undoSteps, this.redoSteps)
  }

  redo(): void {
    this.travel(this.redoSteps, this.undoSteps)
  }

  replace(project: Project, path?: string, isDirty = false): void {
    this.replacements++
    this.undoSteps = []
    this.redoSteps = []
    this.lastEdit = { fields: '', timeMs: 0 }
    this.store.set({ project, document: { path, isDirty, canUndo: false, canRedo: false } })
  }

  /**
   * Call the result when the file is written. An edit made meanwhile still counts as unsaved, and
   * a project opened meanwhile does not get the path.
   */
  beginSave(path: string): () => void {
    const { project: saved, replacements } = this
    return () => {
      if (replacements !== this.replacements) return
      const isDirty = this.project !== saved
      this.store.set({ document: { ...this.store.state.document, path, isDirty } })
    }
  }

  private patched(patch: ProjectPatch): Project {
    const { project } = this
    const merged = {
      ...project,
      ...patch,
      serdes: { ...project.serdes, ...patch.serdes },
      sloc: { ...project.sloc, ...patch.sloc },
    }
    // Results are large and cannot be patched, so they are not checked again.
    return {
      ...validate(projectSchema, { ...merged, results: {} }, 'The setting'),
      results: project.results,
    }
  }

  private travel(from: Project[], to: Project[]): void {
    const target = from.pop()
    if (!target) return
    const { kit, profile, results } = this.project
    to.push(this.project)
    this.lastEdit = { fields: '', timeMs: 0 }
    this.publish({ ...target, kit, profile, results }, true)
  }

  private publish(project: Project, isDirty: boolean): void {
    const history = { canUndo: this.undoSteps.length > 0, canRedo: this.redoSteps.length > 0 }
    this.store.set({ project, document: { ...this.store.state.document, isDirty, ...history } })
  }
}
