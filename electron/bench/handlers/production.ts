import type { Handlers } from '@shared/api/define'
import type { productionCalls } from '@shared/api/production'
import { exportFiles } from '../../formats/export'
import type { BoardAccess } from '../board/board-access'
import type { Imports } from '../project/imports'
import { runProductionTest } from '../runs/production-test'
import type { ProductionParts } from '../runs/production-test'

export function productionHandlers(
  parts: ProductionParts,
  board: BoardAccess,
  imports: Imports,
): Handlers<typeof productionCalls> {
  const { projects, power } = parts
  return {
    'export.preview': (request) =>
      exportFiles({
        ...request,
        project: projects.project,
        profile: board.profile,
        sequence: power.checkedSequence(),
      }),
    'import.read': (file) => imports.read(file),
    'import.replay': (file) => imports.replay(file),
    'project.compare': () => power.compare(),
    'production.test': (goal) => runProductionTest(parts, goal),
  }
}
