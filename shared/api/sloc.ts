import { z } from 'zod'
import { directionSchema } from '../ber/direction'
import {
  videoPatternSchema,
  type CvbsView,
  type ModemSimulation,
  type PhyReport,
  type RatePlan,
} from '../sloc/results'
import { MAX_CVBS_GAIN } from '../sloc/setup'
import { call } from './define'

export interface RateConfirmation {
  linkUp: boolean
  /** From register 0x14. */
  uplinkMbps?: number
  summary: string
}

export const slocCalls = {
  'sloc.ratePlan': call().returns<RatePlan>(),
  /** Applies the project's rate, then confirms lock and reads the uplink rate. */
  'sloc.applyRate': call().returns<RateConfirmation>(),
  'sloc.simulate': call(z.strictObject({ direction: directionSchema })).returns<ModemSimulation>(),
  'sloc.cvbs': call(z.strictObject({ pattern: videoPatternSchema })).returns<CvbsView>(),
  /** Changes the project, and the chip too if it is running. */
  'sloc.setGain': call(z.strictObject({ gain: z.int().min(0).max(MAX_CVBS_GAIN) })).returns(),
  'sloc.findPhy': call().returns<PhyReport>(),
  'sloc.writePhy': call(
    z.strictObject({ register: z.int().min(0).max(31), value: z.int().min(0).max(0xffff) }),
  ).returns(),
}
