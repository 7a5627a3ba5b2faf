import { randomUUID } from 'node:crypto'
import { readdir, rm } from 'node:fs/promises'
import type { Project } from '@shared/project'
import { projectToText, readProject } from '../../formats/project-file'
import { saveAtomically } from '../../formats/io/save-file'
import { takeLock, isLocked, type ProcessLock } from '../../system/process-lock'
import { isAnotherProcess } from '../../system/processes'
import type { Store } from '../store'
import type { UserData } from '../user-data'

const SAVE_AFTER_MS = 1000
/** Released versions named the file by process number alone, and took no lock. */
const UNSAVED_FILE = /^unsaved-(?:(\d+)|[\da-f-]{36})\.json$/

async function isLeftBehind(name: string): Promise<boolean> {
  const match = UNSAVED_FILE.exec(name)
  if (!match) return false
  const pid = Number(match[1])
  return pid ? !isAnotherProcess(pid) : !(await isLocked(name))
}

/** Keeps a copy of unsaved work, so that a crash loses a second of it at most. */
export class Recovery {
  private readonly ownFile = `unsaved-${randomUUID()}.json`
  private owned: ProcessLock | undefined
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

  /** Each Linkbench locks its own file, so a second one is not taken for a crash. */
  async start(): Promise<void> {
    if (!this.userData.pathOf()) return
    // A system that allows no lock must still run the app.
    this.owned = await takeLock(this.ownFile).catch(() => undefined)
    await this.lookForCrash()
  }

  async close(): Promise<void> {
    await this.sync()
    await this.owned?.release()
  }

  private async lookForCrash(): Promise<void> {
    const folder = this.userData.pathOf()
    for (const name of folder ? await readdir(folder).catch(() => []) : []) {
      if (!(await isLeftBehind(name))) continue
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
    return this.userData.write(this.ownFile, (path) => {
      return document.isDirty
        ? saveAtomically(path, projectToText(project))
        : rm(path, { force: true })
    })
  }
}
