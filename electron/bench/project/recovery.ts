import { readdir, rm } from 'node:fs/promises'
import type { Project } from '@shared/project'
import { projectToText, readProject } from '../../formats/project-file'
import { saveAtomically } from '../../formats/save-file'
import type { Store } from '../store'
import type { UserData } from '../user-data'

const SAVE_AFTER_MS = 1000
const OWN_FILE = `unsaved-${process.pid}.json`

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch {
    return false
  }
}

/** Keeps a copy of unsaved work, so that a crash loses a second of it at most. */
export class Recovery {
  private timer: NodeJS.Timeout | undefined
  private found: { path: string; project: Project } | undefined

  constructor(
    private readonly store: Store,
    private readonly userData: UserData,
  ) {
    if (!userData.pathOf()) return
    store.watch('document', () => {
      this.timer ??= setTimeout(() => void this.sync(), SAVE_AFTER_MS).unref()
    })
  }

  /** Each process has its own file, so a second Linkbench is not taken for a crash. */
  async lookForCrash(): Promise<void> {
    const folder = this.userData.pathOf()
    for (const name of folder ? await readdir(folder).catch(() => []) : []) {
      const pid = Number(/^unsaved-(\d+)\.json$/.exec(name)?.[1])
      if (!pid || isRunning(pid)) continue
      const path = this.userData.pathOf(name)!
      const project = await readProject(path).catch(() => undefined)
      if (project) this.found = { path, project }
    }
    this.store.set({ recoverable: this.found?.project.name ?? null })
  }

  get recovered(): Project | undefined {
    return this.found?.project
  }

  /** Drops what was found, once our own copy is up to date. */
  async dismiss(): Promise<void> {
    await this.sync()
    if (this.found) await rm(this.found.path, { force: true })
    this.found = undefined
    await this.lookForCrash()
  }

  sync(): Promise<void> {
    clearTimeout(this.timer)
    this.timer = undefined
    const { document, project } = this.store.state
    return this.userData.write(OWN_FILE, (path) => {
      return document.isDirty
        ? saveAtomically(path, projectToText(project))
        : rm(path, { force: true })
    })
  }
}
