// npm run schemas: prints the published JSON schema of the sequence export, and the schematics.
import { writeFileSync } from 'node:fs'
import { z } from 'zod'
import { sequenceFileSchema } from '../../electron/formats/export/data'
import { SCHEMATICS } from './schematics'

writeFileSync(
  'resources/schemas/sequence.schema.json',
  JSON.stringify(z.toJSONSchema(sequenceFileSchema), undefined, 2),
)
for (const { path, svg } of SCHEMATICS) writeFileSync(path, svg)
