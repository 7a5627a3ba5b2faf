import { parse, resolve } from 'node:path'
import { inputError } from '@shared/base/errors'
import { newProject, UNTITLED, type Project } from '@shared/project'
import { Mutex } from 'async-mutex'
import camera from '../../../resources/examples/camera-500m-rg59.json'
import dashboard from '../../../resources/examples/dashboard-display.json'
import longReach from '../../../resources/examples/long-reach-25m-cat6.json'
import soc from '../../../resources/examples/soc-mode-b-rmii.json'
import {
  checkProjectPath,
  openProject,
  projectFromJson,
  saveProject,
} from '../../formats/project-file'
import { checkSavable, targetOf } from '../../formats/io/save-file'
import type { Connection } from '../board/connection'
import type { Store } from '../store'
import type { UserData } from '../user-data'
import type { ProjectStore } from './project-store'
import type { Recovery } from './recovery'

const EXAMPLES = [camera, soc, dashboard, longReach]
const MAX_RECENT = 8

interface Parts {
  store: Store
  projects: ProjectStore
  connection: Connection
  userData: UserData
  recovery: Recovery
}

/** Where the open project comes from and goes to: files, examples and a crash's leftovers. */
export class ProjectFiles {
  readonly exampleNames = EXAMPLES.map(({ name }) => name)
  /** On a slow disk, a save must end before the next save or open begins. */
  private readonly disk = new Mutex()
  /** Of each file that was opened or saved, by where its path leads. */
  private readonly fingerprints = new Map<string, string>()

  constructor(private readonly parts: Parts) {}

  startNew(): Promise<void> {
    return this.load({ ...newProject(), kit: this.parts.projects.project.kit })
  }

  async open(path: string, asCopy: boolean): Promise<void> {
    const project = await this.disk.runExclusive(async () => {
      const opened = await openProject(path)
      this.fingerprints.set(await targetOf(path), opened.fingerprint)
      return opened.project
    })
    await this.load(project, asCopy ? undefined : resolve(path))
    if (!asCopy) await this.noteRecent(resolve(path))
  }

  async save(path: string): Promise<void> {
    const { projects } = this.parts
    if (projects.project.name === UNTITLED) projects.adopt({ name: parse(path).name.slice(0, 200) })
    const { project } = projects
    const markSaved = projects.beginSave(resolve(path))
    await this.disk.runExclusive(async () => {
      const target = await targetOf(path)
      this.fingerprints.set(target, await saveProject(path, project, this.fingerprints.get(target)))
    })
    markSaved()
    await this.noteRecent(resolve(path))
  }

  async checkSavable(path: string): Promise<void> {
    await checkSavable(path)
    await checkProjectPath(path, this.fingerprints.get(await targetOf(path)))
  }

  async openExample(name: string): Promise<void> {
    const example = EXAMPLES.find((candidate) => candidate.name === name)
    if (!example) throw inputError('no-such-example', 'There is no example of that name.')
    await this.load(projectFromJson(example, name))
  }

  async recover(restore: boolean): Promise<void> {
    const { recovery } = this.parts
    if (restore && recovery.recovered) await this.load(recovery.recovered, undefined, true)
    await recovery.dismiss()
  }

  private async load(project: Project, path?: string, isDirty = false): Promise<void> {
    const { store, connection, projects } = this.parts
    if (store.state.connection && connection.state.profile.kit !== project.kit)
      await connection.close()
    projects.replace(project, path, isDirty)
  }

  private async noteRecent(path: string): Promise<void> {
    const { store, userData } = this.parts
    const recentProjects = [...new Set([path, ...store.state.recentProjects])].slice(0, MAX_RECENT)
    store.set({ recentProjects })
    await userData.remember({ recentProjects })
  }
}
