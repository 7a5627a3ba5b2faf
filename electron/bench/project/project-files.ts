import { parse, resolve } from 'node:path'
import type { Handlers } from '@shared/api'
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
import type { Context } from '../context'

const EXAMPLES = [camera, soc, dashboard, longReach]
const MAX_RECENT = 8

type Parts = Pick<Context, 'store' | 'projects' | 'connection' | 'userData' | 'recovery'>

/** Where the open project comes from and goes to: files, examples and a crash's leftovers. */
export class ProjectFiles {
  /** On a slow disk, a save must end before the next save or open begins. */
  private readonly disk = new Mutex()
  /** Each file that was opened or saved, by where its path leads, with the project that it held. */
  private readonly known = new Map<string, { fingerprint: string; generation: number }>()

  constructor(private readonly parts: Parts) {}

  readonly handlers: Handlers<
    | 'project.new'
    | 'project.open'
    | 'project.save'
    | 'project.checkSavable'
    | 'project.examples'
    | 'project.openExample'
    | 'project.recover'
  > = {
    'project.new': () => this.load({ ...newProject(), kit: this.parts.projects.project.kit }),

    'project.open': async ({ path, asCopy }) => {
      const { project, fingerprint, target } = await this.disk.runExclusive(async () => {
        return { ...(await openProject(path)), target: await targetOf(path) }
      })
      await this.load(project, asCopy ? undefined : resolve(path))
      this.known.set(target, { fingerprint, generation: this.parts.projects.generation })
      if (!asCopy) await this.noteRecent(resolve(path))
    },

    'project.save': async ({ path }) => {
      const { projects } = this.parts
      if (projects.project.name === UNTITLED)
        projects.adopt({ name: parse(path).name.slice(0, 200) })
      const { project, generation } = projects
      const markSaved = projects.beginSave(resolve(path))
      const { copies } = await this.disk.runExclusive(async () => {
        const target = await targetOf(path)
        const saved = await saveProject(path, project, this.fingerprintAt(target, generation))
        this.known.set(target, { fingerprint: saved.fingerprint, generation })
        return saved
      })
      markSaved()
      await this.noteRecent(resolve(path))
      return { paths: [path], copies }
    },

    'project.checkSavable': async ({ path }) => {
      await checkSavable(path)
      const { generation } = this.parts.projects
      await checkProjectPath(path, this.fingerprintAt(await targetOf(path), generation))
    },

    'project.examples': () => EXAMPLES.map(({ name }) => name),

    'project.openExample': async ({ name }) => {
      const example = EXAMPLES.find((candidate) => candidate.name === name)
      if (!example) throw inputError('no-such-example', 'There is no example of that name.')
      await this.load(projectFromJson(example, name))
    },

    'project.recover': async ({ restore }) => {
      const { recovery } = this.parts
      if (restore && recovery.recovered) await this.load(recovery.recovered, undefined, true)
      await recovery.dismiss()
    },
  }

  /** A file that held an earlier project of this window is not this project's to replace. */
  private fingerprintAt(target: string, generation: number): string | undefined {
    const file = this.known.get(target)
    return file?.generation === generation ? file.fingerprint : undefined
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
