// Real bash is the judge of what a script writes.
import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { imported, problemsOf } from '../support/imports'
import { triples } from '../support/reader-cases'
import { SEED, tempFolder } from '../support/rig'
import { shellProgram, strictProgram } from '../support/shell-programs'

const SKIP_OPTIONS = 'while [ "${1#-}" != "$1" ]; do [ "$1" = -u ] && shift; shift; done'
const LOG = `printf '%d %d %d\\n' >> "$WRITES"`
const STAND_INS = {
  i2cset: `${SKIP_OPTIONS}; ${LOG} "$2" "$3" "$4"`,
  i2ctransfer: `${SKIP_OPTIONS}; ${LOG} "\${2#*@}" "$3" "$4" "\${2#*@}" $((($3 + 1) % 256)) "$5"`,
  sudo: `${SKIP_OPTIONS}; exec "$@"`,
  adb: 'shift; exec sh -c "$*"',
}

test.each([
  ['a script', shellProgram],
  ['a script under set -e', strictProgram],
])('the writes of %s are those that bash makes', (_, programs) => {
  const folder = tempFolder()
  for (const [name, body] of Object.entries(STAND_INS))
    writeFileSync(join(folder, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 })
  const env = { PATH: `${folder}:/usr/bin:/bin`, WRITES: join(folder, 'writes') }
  const script = join(folder, 'script.sh')
  fc.assert(
    fc.property(programs, (program) => {
      writeFileSync(script, program)
      writeFileSync(env.WRITES, '')
      const { status, stderr } = spawnSync('bash', [script], { env, cwd: folder, timeout: 20_000 })
      expect(String(stderr)).toBe('')
      const lines = readFileSync(env.WRITES, 'utf8').trimEnd().split('\n')
      const report = imported(program)
      expect(triples(report).map((write) => write.join(' '))).toEqual(lines)
      expect(problemsOf(report)).toEqual(
        status === 0 ? [] : [expect.stringMatching(/^script-logic/)],
      )
    }),
    { ...SEED, numRuns: 100, endOnFailure: true },
  )
})
