import { z } from 'zod'
import { CHECK_TITLES, type CheckId } from '../evidence/names'
import type { Signoff } from '../signoff'
import { call } from './define'

const checkIds = Object.keys(CHECK_TITLES) as CheckId[]

export const signoffCalls = {
  'signoff.get': call().returns<Signoff>(),
  /** Brings the checks that need no board up to date. */
  'signoff.rateDesign': call().returns(),
  /** Runs what is stale or missing; or the given checks, whatever their status. */
  'signoff.run': call(
    z
      .strictObject({ checks: z.array(z.enum(checkIds)).max(checkIds.length).optional() })
      .default({}),
  ).returns<Signoff>(),
}
