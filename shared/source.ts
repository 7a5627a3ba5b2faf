import { z } from 'zod'

/** Where a number came from. Readings from a demo kit are modelled. */
export const sourceSchema = z.enum(['measured', 'datasheet', 'modelled', 'assumed'])
export type Source = z.infer<typeof sourceSchema>

/** A constant that no document gives, with the reason for its value. */
export interface Assumption {
  label: string
  value: string
  reason: string
}
