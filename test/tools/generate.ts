// npm run generate: the sequence export's JSON schema, the manual's schematics, and the engine's tables and WebAssembly.
import { writeFileSync } from 'node:fs'
import { z } from 'zod'
import { sequenceFileSchema } from '../../electron/formats/export/data'
import { compileKernels, KERNELS_PATH } from './kernels'
import { countPatterns, PATTERNS_PATH } from './patterns'
import { SCHEMATICS } from './schematics'

writeFileSync(
  'resources/schemas/sequence.schema.json',
  JSON.stringify(z.toJSONSchema(sequenceFileSchema), undefined, 2),
)
for (const { path, svg } of SCHEMATICS) writeFileSync(path, svg)
writeFileSync(KERNELS_PATH, compileKernels())
writeFileSync(PATTERNS_PATH, countPatterns())
