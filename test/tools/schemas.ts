// npm run schemas: prints the published JSON schema of the sequence export.
import { writeFileSync } from 'node:fs'
import { z } from 'zod'
import { sequenceFileSchema } from '../../electron/formats/export/data'

writeFileSync(
  'resources/schemas/sequence.schema.json',
  JSON.stringify(z.toJSONSchema(sequenceFileSchema), undefined, 2),
)
