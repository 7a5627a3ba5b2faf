// A result as version 1 projects stored it, and the plain chart that the report still draws.
import { z } from 'zod'
import { SOURCES } from '../base/source'

const MAX_RESULT_POINTS = 2000

const text = z.string().max(2000)

const figureSchema = z.strictObject({
  label: text,
  /** Formatted, with its unit. */
  value: text,
  source: z.enum(SOURCES),
})

const chartSchema = z.strictObject({
  title: text,
  xTitle: text,
  yTitle: text,
  logY: z.boolean().default(false),
  source: z.enum(SOURCES),
  limit: z.strictObject({ label: text, y: z.number() }).optional(),
  series: z
    .array(
      z.strictObject({
        label: text,
        /** A null y is a gap. */
        points: z.array(z.tuple([z.number(), z.number().nullable()])).max(MAX_RESULT_POINTS),
      }),
    )
    .max(8),
})

export const resultSchema = z.strictObject({
  title: text,
  verdict: z.enum(['pass', 'fail', 'open']),
  summary: text,
  source: z.enum(SOURCES),
  /** ISO 8601. */
  recordedAt: text,
  cable: text,
  settings: text,
  figures: z.array(figureSchema).max(64).default([]),
  charts: z.array(chartSchema).max(8).default([]),
})

export type Result = z.infer<typeof resultSchema>
export type ResultChart = z.infer<typeof chartSchema>
export type Point = [x: number, y: number]
