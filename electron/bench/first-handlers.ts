import type { Handlers } from '@shared/api'
import { BridgeFinder } from './board/discovery'
import type { Context } from './context'
import { diagnostics } from './diagnostics'
import { fileHandlers } from './file-handlers'
import { ProjectFiles } from './project/project-files'

type FirstGroups =
  | 'state'
  | 'app'
  | 'job'
  | 'dialog'
  | 'files'
  | 'connection'
  | 'demo'
  | 'doctor'
  | 'profile'
  | 'board'
  | 'power'
  | 'project'
  | 'busLog'

export type FirstHandlers = Handlers<FirstGroups>

/** The calls that are answered without loading the models. */
export function firstHandlers(context: Context): FirstHandlers {
  const { store, busLog, userData, connection } = context
  return {
    'state.get': () => store.state,
    'app.diagnostics': () => diagnostics(context),
    'app.setTheme': async ({ theme }) => {
      store.set({ theme })
      await userData.remember({ theme })
    },
    'busLog.read': (filter) => busLog.read(filter),
    'busLog.toFile': (filter) => busLog.toFile(filter, connection.state),
    'busLog.clear': () => busLog.clear(),
    ...connection.handlers,
    ...context.jobs.handlers,
    ...context.projects.handlers,
    ...context.library.handlers,
    ...context.power.handlers,
    ...context.doctor.handlers,
    ...context.wiring.handlers,
    ...new BridgeFinder(context).handlers,
    ...new ProjectFiles(context).handlers,
    ...fileHandlers(context),
  }
}
