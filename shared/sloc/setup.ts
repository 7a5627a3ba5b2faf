import { siliconSeedSchema } from '../serdes/silicon-schema'
import { capturedStreamSchema } from './stream'
import { z } from 'zod'
import { ownStepsSchema } from '../console/own-steps'
import { confidenceSchema, targetBerSchema, burstErrorsSchema } from '../ber/goal'
import { cableFileSchema, lossLawSchema, NEEDS_CABLE_FILE } from '../cable/file'
import { DOWNLINK_RATES_MBPS } from '../chips/tw3801'

/** In the order of their codes in register 0x01. */
export const IO_MODES = ['a', 'b', 'passthrough'] as const

export const COAX_NAMES = {
  rg59: 'RG59, copper',
  'rg59-ccs': 'RG59, copper-clad steel',
  rg6: 'RG6',
  rg11: 'RG11',
  custom: 'Custom',
  file: 'From a file',
}
export type Coax = keyof typeof COAX_NAMES

export const MAX_CVBS_GAIN = 0x7f
const gainCode = z.int().min(0).max(MAX_CVBS_GAIN)

/** What the user has on the desk, and the settings chosen for it. */
export const slocSetupSchema = z
  .strictObject({
    cable: z.enum(Object.keys(COAX_NAMES) as Coax[]).default('rg59'),
    customLoss: lossLawSchema.default({ skin: 1.1, dielectric: 0.005 }),
    cableFile: cableFileSchema.optional(),
    lengthM: z.number().min(0.1).max(10_000).default(300),
    splices: z.int().min(0).max(20).default(0),
    /** How far interference raises the noise floor. */
    ingressDb: z.number().min(0).max(40).default(0),

    /** While there is one, the four typed numbers below are not used. */
    stream: capturedStreamSchema.nullable().default(null),
    cameraMbps: z.number().min(0.1).max(1000).default(8),
    framesPerSecond: z.number().min(1).max(120).default(30),
    keyFrameKb: z.number().min(1).max(10_000).default(160),
    keyFrameInterval: z.int().min(1).max(600).default(30),
    /** Assumed: the datasheet mentions the buffer and not its size. */
    bufferKb: z.number().min(1).max(100_000).default(128),

    rateMbps: z.literal(DOWNLINK_RATES_MBPS).default(36),
    configSource: z.enum(['registers', 'straps']).default('registers'),
    ioMode: z.enum(IO_MODES).default('a'),
    ethernetInterface: z.enum(['mii', 'rmii']).default('mii'),
    rmiiClock: z.enum(['external', 'internal']).default('external'),
    control: z.enum(['automatic', 'manual']).default('automatic'),
    /** The top three bits of the PHY's address. Pins A1 and A0 give the rest. */
    phyAddressHigh: z.int().min(0).max(7).default(0),
    ownSteps: ownStepsSchema,

    cvbsGain: gainCode.default(0x40),
    videoStandard: z.enum(['ntsc', 'pal']).default('ntsc'),
    /** Sync tip to white at the far end, from the user's scope. */
    scopeReadings: z
      .array(z.strictObject({ gain: gainCode, vpp: z.number().min(0.05).max(5) }))
      .max(16)
      .default([]),
    /** The cable that those were taken on. Where a file does not say, it is the file's own. */
    scopeReadingsOn: z.string().max(120).optional(),
    /** The demo's gain law is drawn from this. */
    demoSilicon: siliconSeedSchema.default(0),

    /** What the sign-off holds the link to. */
    targetBer: targetBerSchema.default(1e-9),
    confidence: confidenceSchema.default(0.95),
    burstErrors: burstErrorsSchema.optional(),
    /** Null once it has been cleared: a patch that crosses a socket cannot hold undefined. */
    uplinkBer: targetBerSchema.nullish(),
  })
  .refine((setup) => setup.cable !== 'file' || setup.cableFile, NEEDS_CABLE_FILE)

export type SlocSetup = z.infer<typeof slocSetupSchema>

/** Assumed: what age, damp and heat add to a cable's loss. */
export const AGED_CABLE_LOSS_RISE = 0.1

const RATED_LENGTH_M = 500
export const RATED_REACH = `the datasheet rates the link to ${RATED_LENGTH_M} m of RG59`
export const PAST_RATED_LENGTH = `The datasheet promises only up to ${RATED_LENGTH_M} m of RG59.`

export function isPastRatedLength({ lengthM }: SlocSetup): boolean {
  return lengthM > RATED_LENGTH_M
}
