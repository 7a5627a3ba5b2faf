import type { Handlers } from '@shared/api/define'
import type { productionCalls } from '@shared/api/production'
import { exportFiles } from '../../formats/export'
import type { FullContext } from '../context'
import { checkedSequence, compareWithBoard } from '../board/power'
import { runProductionTest } from '../runs/production-test'

export function productionHandlers(context: FullContext): Handlers<typeof productionCalls> {
  const { projects, jobs, workers } = context
  return {
    'export.preview': (request) =>
      exportFiles({
        ...request,
        project: projects.project,
        profile: context.profile,
        sequence: checkedSequence(context),
      }),
    'import.read': (input) =>
      jobs.run('import', 'Reading the file', (job) =>
        workers.run(
          'importFile',
          { ...input, project: projects.project, profile: context.profile },
          job,
        ),
      ),
    'import.replay': (input) =>
      jobs.run('replay', 'Replaying on a demo kit', (job) =>
        workers.run(
          'replayFile',
          { ...input, project: projects.project, profile: context.profile },
          job,
        ),
      ),
    'project.compare': () => compareWithBoard(context),
    'production.test': (goal) => runProductionTest(context, goal),
  }
}
