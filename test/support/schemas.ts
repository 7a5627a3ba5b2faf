// The schemas that users depend on: as the source has them now, and as test/schemas/ records them.
import { existsSync, readFileSync } from 'node:fs'
import { z } from 'zod'
import { api } from '@shared/api'
import { runInfoSchema, runNotesSchema } from '@shared/ber/monitor'
import { profileSchema } from '@shared/board/profile'
import { projectSchema } from '@shared/project'
import { sequenceFileSchema } from '../../electron/formats/export/data'
import { entrySchema } from '../../electron/formats/run-log'
import { losses } from './schema-changes'

export const RECORD_COMMAND = 'npx tsx test/tools/record-schemas.ts'
export const CALLS_PATH = 'test/schemas/calls.json'

const STORED = {
  'linkbench-project': projectSchema,
  'linkbench-board': profileSchema,
  'linkbench-run': z.object({ header: runInfoSchema, entry: entrySchema }),
  'linkbench-run-notes': runNotesSchema,
  'linkbench-sequence': sequenceFileSchema,
}

const toJson = (schema) => z.toJSONSchema(schema, { io: 'input' })

export const formatPath = (format, version) => `test/schemas/${format}-${version}.json`

export function formatSchema(format: string) {
  if (!STORED[format]) throw new Error(`Add the schema of ${format} to test/support/schemas.ts.`)
  return toJson(STORED[format])
}

/** One object with a field for each call. Its `input` is required unless it may be left out. */
export function callsSchema() {
  const calls = Object.entries(api).map(([name, { input }]) => [
    name,
    z.strictObject(input instanceof z.ZodVoid ? {} : { input }).optional(),
  ])
  return toJson(z.strictObject(Object.fromEntries(calls)))
}

export function recorded(path: string) {
  if (!existsSync(path)) throw new Error(`${path} is missing. Run "${RECORD_COMMAND}".`)
  return JSON.parse(readFileSync(path, 'utf8'))
}

export const brokenCalls = () => losses(recorded(CALLS_PATH), callsSchema(), 'calls')
