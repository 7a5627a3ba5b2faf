import { withTiedReadings } from '@shared/sloc/typed-readings'
import { inputError } from '@shared/errors'
import { withEvidence } from '@shared/evidence/history'
import type { Evidence } from '@shared/evidence/schema'
import { projectSchema } from '@shared/project'
import type { Project, ProjectPatch } from '@shared/project'
import { validate } from '@shared/validate'
import type { Store } from '../store'
import { withRightChip } from './fitted-chip'

const MAX_UNDO_STEPS = 200
/** Edits of the same fields this close together, as from a slider, undo as one. */
const MERGE_WITHIN_MS = 800

/** The open project and its history. Undo covers what was entered, and leaves evidence alone. */
export class ProjectStore {
  private undoSteps: Project[] = []
  private redoSteps: Project[] = []
  private lastEdit = { fields: '', timeMs: 0 }
  /** Rises when another project, or another kit, takes the open one's place. */
  generation = 0
  private edits = 0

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
    const next = this.patched(patch)
    if (JSON.stringify(next) !== JSON.stringify(this.project)) this.publish(next, false)
  }

  /** Routine evidence is kept with the project but is no reason to ask about saving. */
  record(added: Evidence, isRoutine: boolean): void {
    const { project } = this
    const evidence = withEvidence(project, added)
    if (evidence === project.evidence) return
    this.publish({ ...project, evidence }, !isRoutine)
  }

  /** Takes the settings that the board held when it was last read. */
  adoptBoard(): void {
    const { readBack } = this.store.state
    if (!readBack) throw inputError('not-read-back', "The board's settings have not been read.")
    // It is a step of its own, however soon it follows the edit that it takes back.
    this.lastEdit = { fields: '', timeMs: 0 }
    this.update({ [this.project.kit]: readBack.settings })
  }

  undo(): void {
    this.travel(this.undoSteps, this.redoSteps)
  }

  redo(): void {
    this.travel(this.redoSteps, this.undoSteps)
  }

  replace(project: Project, path?: string, isDirty = false): void {
    this.generation++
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
    const { edits, generation } = this
    return () => {
      if (generation !== this.generation) return
      const isDirty = this.edits !== edits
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
    // Evidence and results are large and cannot be patched, so they are not checked again.
    const { evidence, results } = project
    const checked = validate(projectSchema, { ...merged, evidence: [], results: {} }, 'The setting')
    const sloc = withTiedReadings(project.sloc, checked.sloc)
    return withRightChip(project, { ...checked, sloc, evidence, results })
  }

  private travel(from: Project[], to: Project[]): void {
    const target = from.pop()
    if (!target) return
    const { kit, profile, evidence, results } = this.project
    to.push(this.project)
    this.lastEdit = { fields: '', timeMs: 0 }
    const restored = { ...target, kit, profile, evidence, results }
    this.publish(withRightChip(restored, restored), true)
  }

  private publish(project: Project, isEdit: boolean): void {
    if (isEdit) this.edits++
    const isDirty = isEdit || this.store.state.document.isDirty
    const history = { canUndo: this.undoSteps.length > 0, canRedo: this.redoSteps.length > 0 }
    const isOtherKit = project.kit !== this.project.kit
    if (isOtherKit) this.generation++
    // A file is for one kit, and saving must not turn it into a project for the other.
    const path = isOtherKit ? undefined : this.store.state.document.path
    this.store.set({ project, document: { path, isDirty, ...history } })
  }
}
