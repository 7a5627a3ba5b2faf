import { z } from 'zod'
import { goalSchema } from '../goal'
import { directionSchema } from '../direction'
import type { MonitorView, Proof, RunView, StoredRun } from '../monitor'
import { call } from './define'
import type { TextFile } from './files'

const direction = directionSchema.optional()
/** `both` is every direction that the kit has. */
const directions = directionSchema.or(z.literal('both')).optional()
const run = z.strictObject({ id: z.string().regex(/^[\w-]{1,80}$/) })

export const monitorCalls = {
  'monitor.view': call().returns<MonitorView | null>(),
  /** Starts or resumes. Another direction, or `fresh`, begins a new run. */
  'monitor.start': call(
    z.strictObject({ direction, fresh: z.boolean().optional() }).default({}),
  ).returns(),
  'monitor.pause': call().returns(),
  /** How long a proof takes if no error occurs, in link time. */
  'monitor.plan': call(goalSchema.extend({ direction: directions })).returns<{
    bits: number
    durationMs: number
  }>(),
  /** `carryOn` adds to the last count on this link, in place of starting a new one. */
  'monitor.prove': call(
    goalSchema.extend({ direction: directions, carryOn: z.boolean().optional() }),
  ).returns<Proof>(),
  'runs.list': call().returns<StoredRun[]>(),
  'runs.open': call(run).returns<RunView>(),
  'runs.toCsv': call(run).returns<TextFile>(),
  'runs.remove': call(run).returns(),
}

export interface MonitorEvents {
  'monitor.view': MonitorView
}
