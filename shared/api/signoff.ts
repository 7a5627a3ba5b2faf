import { z } from 'zod'
import type { Signoff } from '../signoff'
import { CHECK_IDS } from '../signoff/checks'
import { call } from './define'

export const signoffCalls = {
  'signoff.get': call().returns<Signoff>(),
  /** Brings the checks that need no board up to date. */
  'signoff.rateDesign': call().returns(),
  /** Runs what is stale or missing; or the given checks, whatever their status. */
  'signoff.run': call(
    z
      .strictObject({
        checks: z.array(z.enum(CHECK_IDS)).max(CHECK_IDS.length).optional(),
        /** Neither powers the board nor writes to it first. */
        asFound: z.boolean().optional(),
      })
      .default({}),
  ).returns<Signoff>(),
}
