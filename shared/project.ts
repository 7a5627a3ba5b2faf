import { z } from 'zod'
import { kitKindSchema } from './chips'
import { profileSchema } from './profile'
import { resultSchema } from './results'
import type { Result } from './results'
import { serdesSetupSchema } from './serdes/setup'
import type { SerdesSetup } from './serdes/setup'
import { slocSetupSchema } from './sloc/setup'
import type { SlocSetup } from './sloc/setup'

export const projectSchema = z.strictObject({
  name: z.string().min(1).max(200).default('Untitled'),
  kit: kitKindSchema.default('sloc'),
  /** The board that was used, so that exports can be made without it. */
  profile: profileSchema.optional(),
  serdes: serdesSetupSchema.prefault({}),
  sloc: slocSetupSchema.prefault({}),
  /** The latest result of each kind, such as `power-up`. */
  results: z.record(z.string().max(64), resultSchema).default({}),
})

export type Project = z.infer<typeof projectSchema>

export interface ProjectPatch {
  name?: string
  kit?: Project['kit']
  profile?: Project['profile']
  serdes?: Partial<SerdesSetup>
  sloc?: Partial<SlocSetup>
}

export function newProject(): Project {
  return projectSchema.parse({})
}

/** Those of the project's own kit. */
export function resultsOf(project: Project): Result[] {
  return Object.entries(project.results).flatMap(([key, result]) =>
    key.startsWith(`${project.kit}-`) ? [result] : [],
  )
}
