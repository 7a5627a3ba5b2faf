import { z } from 'zod'
import { pairingSchema } from '../cable-file'
import type { CableFile, Pairing } from '../cable-file'
import type { BoardTrial } from '../evidence/schema'
import type {
  BitCount,
  EyeDetail,
  ReachCurve,
  Sweep,
  TestPicture,
  Verification,
} from '../serdes/results'
import { eqSchema, txcnSchema } from '../serdes/setup'
import type { Assumption } from '../source'
import { call, pathSchema } from './define'

const MAX_SIMULATED_BITS = 1e10

export interface ChannelInfo {
  ports: number
  points: number
  pairing?: Pairing
  /** At the frequency asked for: S21 or SDD21, negative for loss. */
  throughDb?: number
  warnings: string[]
  /** Its `lengthM` is absent unless the file gives its loss for a stated length. */
  cable: Omit<CableFile, 'lengthM'> & { lengthM?: number }
}

const setting = z.strictObject({ txcn: txcnSchema, eq: eqSchema })
const channelFile = z.strictObject({ path: pathSchema, pairing: pairingSchema.optional() })
const seed = z.int().min(0).default(1)

export const serdesCalls = {
  'channel.read': call(
    channelFile.extend({ atHz: z.number().min(0).optional() }),
  ).returns<ChannelInfo>(),
  /** Makes the file the cable of the project's kit. */
  'channel.use': call(channelFile).returns<ChannelInfo>(),
  'models.assumptions': call().returns<Record<'serdes' | 'modem' | 'cvbs', Assumption[]>>(),
  'serdes.sweep': call().returns<Sweep>(),
  'serdes.eye': call(setting).returns<EyeDetail>(),
  'serdes.countErrors': call(
    setting.extend({ bits: z.int().min(1).max(MAX_SIMULATED_BITS), seed }),
  ).returns<BitCount>(),
  'serdes.picture': call(z.strictObject({ seed })).returns<TestPicture>(),
  'serdes.reach': call().returns<ReachCurve[]>(),
  /** Starts from the given setting, or else from the one that the sweep recommends. */
  'serdes.verify': call(setting.optional()).returns<Verification>(),
}

export interface SerdesEvents {
  'serdes.trials': BoardTrial[]
}
