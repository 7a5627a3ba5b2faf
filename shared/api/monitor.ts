import { z } from 'zod'
import { goalSchema } from '../monitor'
import type { MonitorView, Proof, RunView, StoredRun } from '../monitor'
import { directionSchema } from '../sloc/results'
import { call } from './define'
import type { TextFile } from './files'

const direction = directionSchema.optional()
const run = z.strictObject({ id: z.string().regex(/^[\w-]{1,80}$/) })

export const monitorCalls = {
  'monitor.view': call().returns<MonitorView | null>(),
  /** Starts or resumes. Another direction, or `fresh`, begins a new run. */
  'monitor.start': call(
    z.strictObject({ direction, fresh: z.boolean().optional() }).default({}),
  ).returns(),
  'monitor.pause': call().returns(),
  /** How long a proof takes if no error occurs, in link time. */
  'monitor.plan': call(goalSchema.extend({ direction })).returns<{
    bits: number
    durationMs: number
  }>(),
  /** `carryOn` adds to the bits counted so far, after a verdict of not yet. */
  'monitor.prove': call(
    goalSchema.extend({ direction, carryOn: z.boolean().optional() }),
  ).returns<Proof>(),
  'runs.list': call().returns<StoredRun[]>(),
  'runs.open': call(run).returns<RunView>(),
  'runs.toCsv': call(run).returns<TextFile>(),
  'runs.remove': call(run).returns(),
}

export interface MonitorEvents {
  'monitor.view': MonitorView
}
