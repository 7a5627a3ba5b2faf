import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { imported, problemsOf } from '../../support/imports'
import { triples } from '../../support/reader-cases'
import { tempFolder } from '../../support/rig'

const SET = 'i2cset -y 1 0x50'
const afterOneWrite = (text) => imported(`#!/bin/sh\n${SET} 0 0\n${text}\n`)
const registersOf = ({ writes }) => writes.map(({ address }) => address)

test.each([
  [
    'a condition on a reading',
    `if [ "$(i2cget -y 1 0x50 1)" = 0x01 ]; then ${SET} 1 1; fi`,
    'script-logic@3',
  ],
  ['a condition on a file', `[ -e /dev/video0 ] && ${SET} 1 1`, 'script-logic@3'],
  ['a return that may come', `f() {\n[ -e /x ] && return 0\n${SET} 1 1\n}\nf`, 'script-logic@4'],
  ['a write in the background', `${SET} 1 1 &`, 'script-logic@3'],
  ['another script', '. ./more.sh', 'script-logic@3'],
  ['a vendor tool', 'regtool 0x50 0x01 0x02', 'script-logic@3'],
  ['a tool behind an unknown command', `retry 3 ${SET} 1 1`, 'not-followed@3'],
  ['a function behind an unknown command', `f() { ${SET} 1 1; }\nlocked f`, 'script-logic@4'],
  [
    'a function that each way defines otherwise',
    `if [ -e /x ]; then f() { ${SET} 1 1; }; else f() { :; }; fi\nf`,
    'script-logic@4',
  ],
  ['a script that this one wrote', `echo '${SET} 1 1' > more\nsh more`, 'script-logic@4'],
  ['edited text that a shell reads', `echo '${SET} 1 1' | sed s/1$/2/ | sh`, 'script-logic@3'],
  ['a file that a far shell reads', 'ssh board < more', 'script-logic@3'],
  ['a variable that a far shell may lack', `v=1\nssh board '${SET} 1 $v'`, 'not-followed@4'],
  ['a list with a gap', `a=(1 2)\nunset 'a[0]'\n${SET} \${a[0]} 1`, 'not-followed@5'],
  ['a function that was removed', `f() { :; }\nunset -f f\nf 0x01`, 'script-logic@5'],
  ['a variable given to a shell', `env v=1 sh -c '${SET} 1 \${v:-2}'`, 'script-logic@3'],
  ['options from a list', `while getopts a o -a; do ${SET} 1 1; done`, 'script-logic@3'],
  ['a trap on each command', `trap '${SET} 1 1' DEBUG`, 'script-logic@3'],
  ['a trap that may be set', `f() { ${SET} 1 1; }\n[ -e /x ] && trap f EXIT`, 'script-logic@4'],
  ['calls with no end', 'f() { f; }\nf', 'not-followed@3'],
  ['a loop with no end', `while true; do sleep 1; done`, 'script-logic@3'],
])('%s is a finding with its line', (_, text, problem) => {
  expect(problemsOf(afterOneWrite(text))).toContain(problem)
})

test('a value that only the board knows is never made up', () => {
  const report = afterOneWrite(`old=$(i2cget -y 1 0x50 1)\n${SET} 1 $((old | 4))\n${SET} 2 2`)
  expect([registersOf(report), problemsOf(report)]).toEqual([[0, 2], ['not-followed@4']])
})

test('a check that only leaves, and a wait for lock, lose no write', () => {
  const report = afterOneWrite(
    `[ "$(id -u)" = 0 ] || { echo "Run as root"; exit 1; }
until [ "$(i2cget -y 1 0x50 4)" = 0x01 ]; do sleep 0.1; done
${SET} 1 1`,
  )
  expect([registersOf(report), problemsOf(report)]).toEqual([[0, 1], []])
})

test("an exit trap's writes come last, and a signal's are not made", () => {
  const report = afterOneWrite(
    `trap off EXIT\ntrap '${SET} 9 9' INT\noff() { ${SET} 1 1; }\n${SET} 2 2\nexit 0`,
  )
  expect([registersOf(report), problemsOf(report)]).toEqual([[0, 2, 1], []])
})

test.each(['#!/bin/bash -e\n', '#!/bin/bash\nset -euo pipefail'])(
  'under %j, a count that starts at 0 ends the script, and a finding says so',
  (start) => {
    const report = imported(`${start}\n${SET} 0 0\nn=0\n((n++))\n${SET} 1 1\n`)
    expect([registersOf(report), problemsOf(report)]).toEqual([[0], ['script-logic@5']])
  },
)

test('set -e loses no write of a script that takes options or needs arguments', () => {
  for (const start of ['while getopts v o; do :; done\nshift $((OPTIND - 1))', 'bus=$1\nshift']) {
    const report = imported(`#!/bin/sh\nset -e\n${start}\n${SET} 1 1\n`)
    expect([registersOf(report), problemsOf(report)]).toEqual([[1], []])
  }
})

test("a write in a file's name is made", () => {
  expect(registersOf(afterOneWrite(`: > "log$(${SET} 1 1)"`))).toEqual([0, 1])
})

test('a function that is never called is named, and writes nothing', () => {
  const report = afterOneWrite(`off() {\n  ${SET} 1 1\n}`)
  expect(registersOf(report)).toEqual([0])
  expect(report.findings).toContainEqual(expect.objectContaining({ code: 'not-reached', line: 4 }))
})

test("a helper's write is filed under the line that gave its numbers", () => {
  const { writes } = afterOneWrite(`wr() { ${SET} $1 $2; }\nwr 1 1\nwr 2 2`)
  expect(writes.map(({ line }) => line)).toEqual([2, 4, 5])
})

test('a script is given up when its steps are spent', () => {
  const loop = (body) => `for a in {1..999}; do ${body}; done`
  expect(() => afterOneWrite(loop(loop(loop(':'))))).toThrow(/Line 3: .* after 2000000 steps/)
})

test('a value that doubles without end becomes unknown', () => {
  const report = afterOneWrite(`a=1\nfor i in {1..99}; do a=$a$a; done\n${SET} 1 $a`)
  expect(problemsOf(report)).toEqual(['not-followed@5'])
})

test('nothing is run', () => {
  const path = join(tempFolder(), 'made')
  afterOneWrite(
    `touch ${path}; echo $(touch ${path}) > ${path}; eval "touch ${path}"; sh -c 'touch ${path}'`,
  )
  expect(existsSync(path)).toBe(false)
})

test.each([
  '$ ',
  '# ',
  'pi@raspberrypi:~ $ sudo ',
  'root@imx8:/home/root# ',
  '[root@buildroot ~]# ',
  '/ # ',
  'sailfish:/ # ',
  '(venv) nvidia@orin:~/cam$ sudo ',
  '\u001b[01;32mpi@pi\u001b[00m:~$ ',
  'bash-5.1# ',
])('a terminal log with the prompt %j', (prompt) => {
  const log = `${prompt}${SET} 1 2\n${prompt}i2cget -y 1 0x50 1\n0x02\n${prompt}${SET} 3 4\n`
  expect(triples(imported(log))).toEqual([
    [0x50, 1, 2],
    [0x50, 3, 4],
  ])
})

test('a log that opens another shell has nothing in doubt', () => {
  const log = `me@pc:~$ ssh board\npi@pi:~$ sudo su root\nroot@pi:~# ${SET} 1 2\n`
  expect(problemsOf(imported(log))).toEqual([])
})

test('a command that the log shows to have failed is reported', () => {
  const log = `pi@pi:~$ ${SET} 1 2\npi@pi:~$ ${SET} 3 4\nError: Write failed\n`
  expect(problemsOf(imported(log)).join()).toMatch(/command-failed/)
})
