import { resolve } from 'node:path'
import type { Handlers } from '@shared/api/define'
import type { projectCalls } from '@shared/api/project'
import { inputError } from '@shared/errors'
import { newProject } from '@shared/project'
import type { Project } from '@shared/project'
import { Mutex } from 'async-mutex'
import camera from '../../../resources/examples/camera-500m-rg59.json'
import dashboard from '../../../resources/examples/dashboard-display.json'
import longReach from '../../../resources/examples/long-reach-25m-cat6.json'
import soc from '../../../resources/examples/soc-mode-b-rmii.json'
import { projectFromJson, projectToText, readProject } from '../../formats/project-file'
import { saveAtomically } from '../../formats/save-file'
import type { Context } from '../context'

const EXAMPLES = [camera, soc, dashboard, longReach]
const MAX_RECENT = 8

export function projectHandlers({
  projects,
  store,
  connection,
  userData,
  recovery,
}: Context): Handlers<typeof projectCalls> {
  /** On a slow disk, a save must end before the next save or open begins. */
  const disk = new Mutex()

  async function load(project: Project, path?: string, isDirty = false): Promise<void> {
    if (store.state.connection && connection.state.profile.kit !== project.kit)
      await connection.close()
    projects.replace(project, path, isDirty)
  }

  async function noteRecent(path: string): Promise<void> {
    const recentProjects = [...new Set([path, ...store.state.recentProjects])].slice(0, MAX_RECENT)
    store.set({ recentProjects })
    await userData.remember({ recentProjects })
  }

  return {
    'project.update'(patch) {
      if (patch.kit && store.state.connection && patch.kit !== projects.project.kit) {
        throw inputError('wrong-kit', 'Disconnect the board before changing the kit.')
      }
      projects.update(patch)
    },
    'project.undo': () => projects.undo(),
    'project.redo': () => projects.redo(),
    'project.new': () => load({ ...newProject(), kit: projects.project.kit }),
    async 'project.open'({ path, asCopy }) {
      const project = await disk.runExclusive(() => readProject(path))
      await load(project, asCopy ? undefined : resolve(path))
      if (!asCopy) await noteRecent(resolve(path))
    },
    async 'project.save'({ path }) {
      const { project } = projects
      const markSaved = projects.beginSave(resolve(path))
      await disk.runExclusive(() => saveAtomically(path, projectToText(project)))
      markSaved()
      await noteRecent(resolve(path))
    },
    'project.examples': () => EXAMPLES.map(({ name }) => name),
    async 'project.openExample'({ name }) {
      const example = EXAMPLES.find((candidate) => candidate.name === name)
      if (!example) throw inputError('no-such-example', 'There is no example of that name.')
      await load(projectFromJson(example, name))
    },
    async 'project.recover'({ restore }) {
      if (restore && recovery.recovered) await load(recovery.recovered, undefined, true)
      await recovery.dismiss()
    },
  }
}
