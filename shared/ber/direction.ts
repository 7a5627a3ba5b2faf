import { z } from 'zod'

/** The downlink carries the video, on either kit. */
export const directionSchema = z.enum(['uplink', 'downlink'])
export type Direction = z.infer<typeof directionSchema>
