import { z } from 'zod'
import { linkGoalSchema } from '../ber/goal'
import type { Direction } from '../ber/direction'
import { exportRequestSchema } from '../files/exports'
import type { Finding } from '../base/findings'
import {
  importOptionsSchema,
  type Comparison,
  type ImportReport,
  type ReplayReport,
} from '../files/imports'
import type { Proof } from '../ber/monitor'
import type { Source } from '../base/source'
import { call, textSourceSchema } from './define'
import type { OutputFile, TextFile } from './files'

export const serialSchema = z.string().min(1).max(200)

export interface TestCase {
  name: string
  direction?: Direction
  status: 'passed' | 'failed' | 'error' | 'skipped'
  code?: string
  message: string
  durationS: number
}

export interface ProductionTest {
  passed: boolean
  serial?: string
  source: Source
  berSource: Source
  /** The settings that were written to the unit, in words. */
  settings: string
  cases: TestCase[]
  /** The names of the checks that this board could not make. */
  skipped: string[]
  ber?: Proof
  junit: string
}

/** What is left out of the goal is the project's. */
const productionOptionsSchema = linkGoalSchema.partial().extend({
  /** A check that cannot be made fails. */
  strict: z.boolean().optional(),
  serial: serialSchema.optional(),
})
export type ProductionOptions = z.infer<typeof productionOptionsSchema>

const importSchema = importOptionsSchema.extend(textSourceSchema.shape)

export const productionCalls = {
  'export.preview': call(exportRequestSchema).returns<{ files: TextFile[]; findings: Finding[] }>(),
  /** The report, printed. Only the desktop app can. */
  'export.pdf': call(exportRequestSchema.omit({ format: true })).returns<OutputFile>(),
  'import.read': call(
    importSchema.extend({
      maxWrites: z.int().min(0).optional(),
      maxLines: z.int().min(0).max(10_000).optional(),
    }),
  ).returns<ImportReport>(),
  /** Uses a demo kit of its own, whatever is connected. */
  'import.replay': call(importSchema).returns<ReplayReport>(),
  'project.compare': call().returns<Comparison[]>(),
  'production.test': call(productionOptionsSchema).returns<ProductionTest>(),
}
