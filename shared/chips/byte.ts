import { z } from 'zod'

export const byteSchema = z.int().min(0).max(0xff)
