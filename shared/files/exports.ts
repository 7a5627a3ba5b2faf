import { z } from 'zod'
import { chipRoleSchema } from '../chips'

export const EXPORT_FORMATS = {
  c: 'Portable C',
  regmap: 'Linux regmap',
  sh: 'i2c-tools script',
  python: 'Python with smbus2',
  aardvark: 'Aardvark batch XML',
  csv: 'CSV',
  json: 'JSON',
  straps: 'Straps and resistors',
  html: 'HTML report',
}
export type ExportFormat = keyof typeof EXPORT_FORMATS

export const exportRequestSchema = z.strictObject({
  chip: chipRoleSchema,
  format: z.enum(Object.keys(EXPORT_FORMATS) as ExportFormat[]),
  prefix: z
    .string()
    .regex(/^[a-z][a-z0-9_]{0,23}$/i, 'use up to 24 letters, digits and _, starting with a letter')
    .default('linkbench'),
})
export type ExportRequest = z.infer<typeof exportRequestSchema>
