import { z } from 'zod'
import { exportRequestSchema } from '../exports'
import type { Finding } from '../findings'
import { importOptionsSchema } from '../imports'
import type { Comparison, ImportReport, ReplayReport } from '../imports'
import { goalSchema } from '../monitor'
import type { Proof } from '../monitor'
import type { Source } from '../source'
import { call, pathSchema } from './define'
import type { TextFile } from './files'

export interface TestCase {
  name: string
  status: 'passed' | 'failed' | 'error' | 'skipped'
  code?: string
  message: string
  durationS: number
}

export interface ProductionTest {
  passed: boolean
  source: Source
  berSource: Source
  cases: TestCase[]
  ber?: Proof
  junit: string
}

const importSchema = importOptionsSchema.extend({ path: pathSchema })

export const productionCalls = {
  'export.preview': call(exportRequestSchema).returns<{ files: TextFile[]; findings: Finding[] }>(),
  'import.read': call(
    importSchema.extend({ maxWrites: z.int().min(0).optional() }),
  ).returns<ImportReport>(),
  /** Uses a demo kit of its own, whatever is connected. */
  'import.replay': call(importSchema).returns<ReplayReport>(),
  'project.compare': call().returns<Comparison[]>(),
  'production.test': call(goalSchema).returns<ProductionTest>(),
}
