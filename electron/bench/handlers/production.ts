import type { Handlers } from '@shared/api/define'
import type { productionCalls } from '@shared/api/production'
import type { Exports } from '../project/exports'
import type { Imports } from '../project/imports'
import type { CheckParts } from '../runs/check-run'
import { runProductionTest } from '../runs/production-test'

export function productionHandlers(
  parts: CheckParts,
  exporter: Exports,
  imports: Imports,
): Handlers<typeof productionCalls> {
  return {
    'export.preview': (request) => exporter.preview(request),
    'export.pdf': (request) => exporter.pdf(request),
    'import.read': (file) => imports.read(file),
    'import.replay': (file) => imports.replay(file),
    'project.compare': () => parts.power.compare(),
    'production.test': (options) => runProductionTest(parts, options),
  }
}
