// The shell reader gains no more of bash, so a write behind anything else must be reported.
import { expect, test } from 'vitest'
import { imported, problemsOf } from '../../support/imports'

const SET = 'i2cset -y 1 0x50'

test.each([
  `select x in 1 2; do ${SET} 1 $x; done`,
  `coproc ${SET} 1 1`,
  `mapfile -t a <<< 5; ${SET} 1 \${a[0]}`,
  `v=5; ${SET} 1 \${v@Q}`,
  `declare -n r=v; v=3; ${SET} 1 $r`,
  `cat <(${SET} 1 1)`,
  `echo 1 > >(xargs ${SET} 1)`,
  `set-up() { ${SET} 1 1; }; cat <(set-up)`,
])('the write in "%s" is not followed', (line) => {
  const report = imported(`#!/bin/bash\n${SET} 0 0\n${line}\n`)
  expect(report.writes).toHaveLength(1)
  expect(problemsOf(report)).toContain('not-followed@3')
})

test('a process substitution that only reads is no problem', () => {
  expect(problemsOf(imported(`#!/bin/bash\n${SET} 0 0\ncat <(i2cget -y 1 0x50 1)\n`))).toEqual([])
})
