// Where an ISL76322's registers are, as the user knows it.
import { z } from 'zod'

const byte = z.int().min(0).max(0xff)

export const registerMapSchema = z
  .strictObject({
    /** The demo's map is invented: it is refused on real hardware and never exported. */
    origin: z.enum(['user', 'invented']),
    txcn: z.strictObject({ address: byte }),
    eq: z.strictObject({
      address: byte,
      lsb: z.int().min(0).max(4).default(0),
      /** What the other bits of that register are written as. */
      otherBits: byte.default(0),
    }),
    /** An 8-bit count of line-code errors in the deserializer. It stops at 255; a read clears it. */
    errorCounter: z.strictObject({ address: byte }).optional(),
  })
  .refine(({ txcn, eq, errorCounter }) => {
    return new Set([txcn.address, eq.address, errorCounter?.address]).size === 3
  }, 'each register needs its own address')

export type RegisterMap = z.infer<typeof registerMapSchema>
