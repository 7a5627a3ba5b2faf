// Records a stored format's new version, and additions to the calls, in test/schemas/.
// It replaces no version that is recorded, and records no change that breaks a call.
import { execFileSync } from 'node:child_process'
import { existsSync, writeFileSync } from 'node:fs'
import { NEWEST_VERSIONS } from '../../electron/formats/io/versioned-json'
import { brokenCalls, CALLS_PATH, callsSchema, formatPath, formatSchema } from '../support/schemas'

function record(path, schema) {
  writeFileSync(path, JSON.stringify(schema))
  execFileSync(process.execPath, ['node_modules/prettier/bin/prettier.cjs', '--write', path])
  console.log(`Recorded ${path}`)
}

for (const [format, version] of Object.entries(NEWEST_VERSIONS)) {
  const path = formatPath(format, version)
  if (!existsSync(path)) record(path, formatSchema(format))
}

const broken = brokenCalls()
if (broken.length === 0) {
  record(CALLS_PATH, callsSchema())
} else {
  console.error(['The calls were not recorded, since they no longer take:', ...broken].join('\n'))
  process.exitCode = 1
}
