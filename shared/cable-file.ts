import { fingerprint } from './fingerprint'
import { z } from 'zod'

export const MAX_CABLE_POINTS = 2000

/** Which ports of a 4-port file form the pairs: lines 1→2 and 3→4, or lines 1→3 and 2→4. */
export const pairingSchema = z.enum(['13_24', '12_34'])
export type Pairing = z.infer<typeof pairingSchema>

/** A user's cable, kept inside the project so that the project stands alone. */
export const cableFileSchema = z.strictObject({
  name: z.string().max(255),
  kind: z.enum(['touchstone', 'table']),
  /** The length that the points describe. The loss is scaled from it to the length in use. */
  lengthM: z.number().min(0.01).max(10_000),
  pairing: pairingSchema.optional(),
  /** The line of the file that has its highest frequency. */
  lastLine: z.int().optional(),
  /** Frequency in Hz, rising, and loss in dB. */
  points: z
    .array(z.tuple([z.number().min(0), z.number()]))
    .min(1)
    .max(MAX_CABLE_POINTS)
    .refine(
      (points) => points.every(([hz], i) => i === 0 || hz > points[i - 1][0]),
      'frequencies must rise',
    ),
})
export type CableFile = z.infer<typeof cableFileSchema>

/** Loss in dB per 100 m as skin * sqrt(MHz) + dielectric * MHz. */
export const lossLawSchema = z.strictObject({
  skin: z.number().min(0.01).max(20),
  dielectric: z.number().min(0).max(1),
})
export type LossLaw = z.infer<typeof lossLawSchema>

export const NEEDS_CABLE_FILE = { message: 'choose a cable file first', path: ['cable'] }

export function describeLength(
  { cable, cableFile, lengthM }: { cable: string; cableFile?: CableFile; lengthM: number },
  names: Record<string, string>,
): string {
  return `${lengthM} m of ${cable === 'file' ? cableFile?.name : names[cable]}`
}

/** Equal for two cables of the same loss, whatever their files are called. */
export function cableIdentity(setup: {
  cable: string
  cableFile?: CableFile
  customLoss: LossLaw
}): string {
  const { cable, cableFile, customLoss } = setup
  if (cable === 'custom') return `custom ${customLoss.skin} ${customLoss.dielectric}`
  if (cable !== 'file' || !cableFile) return cable
  return `file ${fingerprint([cableFile.kind, cableFile.lengthM, cableFile.points])}`
}
