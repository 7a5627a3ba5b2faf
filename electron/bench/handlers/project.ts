import type { Handlers } from '@shared/api/define'
import type { projectCalls } from '@shared/api/project'
import type { ProjectFiles } from '../project/project-files'
import type { ProjectStore } from '../project/project-store'

export function projectHandlers(
  projects: ProjectStore,
  files: ProjectFiles,
): Handlers<typeof projectCalls> {
  return {
    'project.update': (patch) => projects.update(patch),
    'project.undo': () => projects.undo(),
    'project.redo': () => projects.redo(),
    'project.adoptBoard': () => projects.adoptBoard(),
    'project.new': () => files.startNew(),
    'project.open': ({ path, asCopy }) => files.open(path, asCopy),
    'project.save': ({ path }) => files.save(path),
    'project.checkSavable': ({ path }) => files.checkSavable(path),
    'project.examples': () => files.exampleNames,
    'project.openExample': ({ name }) => files.openExample(name),
    'project.recover': ({ restore }) => files.recover(restore),
  }
}
