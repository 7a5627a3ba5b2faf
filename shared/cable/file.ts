import { z } from 'zod'
import { fingerprint } from '../base/fingerprint'

export const MAX_CABLE_POINTS = 2000

/** Which ports of a 4-port file form the pairs: lines 1→2 and 3→4, or lines 1→3 and 2→4. */
export const pairingSchema = z.enum(['13_24', '12_34'])
export type Pairing = z.infer<typeof pairingSchema>

export const PAIRING_NAMES: Record<Pairing, string> = {
  '13_24': 'Lines 1→2 and 3→4',
  '12_34': 'Lines 1→3 and 2→4',
}

export const HZ_PER_UNIT = { Hz: 1, kHz: 1e3, MHz: 1e6, GHz: 1e9 }
export type FrequencyUnit = keyof typeof HZ_PER_UNIT
export const VALUE_UNITS = {
  db: 'dB',
  magnitude: 'Linear magnitude',
  complex: 'Real, then imaginary',
}
export type ValueUnit = keyof typeof VALUE_UNITS

const lengthSchema = z.number().min(0.01).max(10_000)

/** Answers to what a file cannot say for itself, and corrections of what it says. */
export const cableOptionsSchema = z.strictObject({
  pairing: pairingSchema.optional(),
  /** Of the loss, counted from 1. */
  column: z.int().min(1).max(1000).optional(),
  frequencyUnit: z.enum(Object.keys(HZ_PER_UNIT) as FrequencyUnit[]).optional(),
  valueUnit: z.enum(Object.keys(VALUE_UNITS) as ValueUnit[]).optional(),
  /** The length that the loss is for. */
  fileLengthM: lengthSchema.optional(),
  /** Whose impedance S-parameters are used at. */
  impedance: z.enum(['link', 'file']).optional(),
})
export type CableOptions = z.infer<typeof cableOptionsSchema>

const lossesSchema = z.array(z.number()).max(MAX_CABLE_POINTS)

/** A user's cable, kept inside the project so that the project stands alone. */
export const cableFileSchema = z
  .strictObject({
    name: z.string().max(255),
    /** `touchstone` is any measured sweep, whatever its file. A `table` is from a data sheet. */
    kind: z.enum(['touchstone', 'table']),
    /** The length that the points describe. The loss is scaled from it to the length in use. */
    lengthM: lengthSchema,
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
    /** At each point, the part that grows with the length. Where it is absent, all of the loss does. */
    ownLossDb: lossesSchema.optional(),
    /** For a sweep at another impedance than the link's. `otherLossDb` is the loss at the one not in use. */
    impedance: z
      .strictObject({
        fileOhms: z.number(),
        linkOhms: z.number(),
        isRenormalised: z.boolean(),
        otherLossDb: lossesSchema,
      })
      .optional(),
  })
  .refine(
    ({ points, ownLossDb, impedance }) =>
      [ownLossDb, impedance?.otherLossDb].every((list) => !list || list.length === points.length),
    'each list needs one loss for each point',
  )
export type CableFile = z.infer<typeof cableFileSchema>

export function withOtherImpedance<File extends Pick<CableFile, 'points' | 'impedance'>>(
  file: File,
): File {
  const { points, impedance } = file
  if (!impedance) return file
  return {
    ...file,
    points: points.map(([hz], index) => [hz, impedance.otherLossDb[index]]),
    impedance: {
      ...impedance,
      isRenormalised: !impedance.isRenormalised,
      otherLossDb: points.map(([, lossDb]) => lossDb),
    },
  }
}

export interface CableChoice {
  cable: string
  cableFile?: CableFile
  lengthM: number
}

/** What was done to a measured sweep on its way into the model. */
export function describeTreatment({ cable, cableFile: file, lengthM }: CableChoice): string[] {
  if (cable !== 'file' || file?.kind !== 'touchstone') return []
  const { name, impedance, ownLossDb } = file
  const notes: string[] = []
  if (impedance?.isRenormalised)
    notes.push(
      `${name} was renormalised from ${impedance.fileOhms} Ω to the link's ${impedance.linkOhms} Ω.`,
    )
  else if (impedance)
    notes.push(
      `${name} is used at its own ${impedance.fileOhms} Ω, as if measured through baluns or pads. The link has ${impedance.linkOhms} Ω.`,
    )
  if (lengthM !== file.lengthM) {
    const what = ownLossDb
      ? "Only the cable's own loss is scaled, and its mismatch and ripple stay as measured,"
      : 'All of its loss is scaled, mismatch too,'
    notes.push(`${what} from ${file.lengthM} m to ${lengthM} m.`)
  }
  return notes
}

/** Loss in dB per 100 m as skin * sqrt(MHz) + dielectric * MHz. */
export const lossLawSchema = z.strictObject({
  skin: z.number().min(0.01).max(20),
  dielectric: z.number().min(0).max(1),
})
export type LossLaw = z.infer<typeof lossLawSchema>

export const NEEDS_CABLE_FILE = { message: 'choose a cable file first', path: ['cable'] }

export function describeLength(
  { cable, cableFile, lengthM }: CableChoice,
  names: Record<string, string>,
  length = `${lengthM} m`,
): string {
  return `${length} of ${cable === 'file' ? cableFile?.name : names[cable]}`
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
  const { kind, lengthM, points, ownLossDb } = cableFile
  return `file ${fingerprint([kind, lengthM, points, ...(ownLossDb ? [ownLossDb] : [])])}`
}
