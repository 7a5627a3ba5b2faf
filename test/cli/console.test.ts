import { expect, test } from 'vitest'
import { linkbench } from '../support/cli'
import { openConsole } from '../support/console'
import { fileWith } from '../support/rig'

test('from a pipe, each line is answered before the next is sent', async () => {
  const { ask, child, status } = openConsole('--demo sloc')
  expect(await ask('read tw3801 0x0A')).toMatchObject({ line: 1, value: 0x13, source: 'modelled' })
  expect(await ask('# a comment\r')).toMatchObject({ line: 2, ok: true })
  expect(await ask('expect tw3801 0 0')).toMatchObject({ error: { code: 'expect-failed' } })
  expect(await ask('x'.repeat(200_000))).toMatchObject({ ok: false, error: { code: 'bad-line' } })
  await ask('write tw3801 0x19 5')
  expect((await ask('i2cget -y 1 0x1c 0x19')).value).toBe(5)
  child.stdin.end()
  expect(await status).toBe(1)
})

test('a signal ends an open console with 130', async () => {
  const { ask, child, status } = openConsole('--demo serdes --map none')
  expect((await ask('dump serializer')).registers).toHaveLength(256)
  child.kill('SIGINT')
  expect(await status).toBe(process.platform === 'win32' ? null : 130)
})

test('a script gives its results, and the status of the line that failed', () => {
  const run = (text, flags = '') =>
    linkbench(`console --demo sloc${flags} --script`, fileWith(text))
  expect(run('# ID\r\nread 0x1c 0\r\nwait 10ms\r\n')).toMatchObject({
    status: 0,
    results: [{ line: 2, value: 0x80 }, { line: 3 }],
  })
  const lines = ['expect 0x1c 0 0', 'write 0x1c 0x0a 1', 'read 0x50 0', 'nonsense']
  expect(lines.map((line) => run(line).status)).toEqual([1, 2, 3, 2])
  expect(run(lines[1], ' --force').status).toBe(0)
})

test('import --apply runs all of a file or none of it', () => {
  const apply = (text, flags = '') =>
    linkbench(`import --demo sloc --apply${flags}`, fileWith(text))
  const gain = 'i2cset -y 1 0x1c 0x19 0x50\n'
  expect(apply(gain)).toMatchObject({
    status: 0,
    applied: { results: [{ address: 0x19, ok: true }] },
  })
  const broken = `${gain}i2cset -y 1 0x1c 0x0a 0x12`
  expect(apply(broken)).toMatchObject({ status: 1, applied: { results: [] } })
  expect(apply(broken, ' --force').applied.results).toHaveLength(2)
  expect(apply(`${gain}i2cset -y 1 0x1c 0x19`, ' --force')).toMatchObject({
    status: 1,
    error: { code: 'pointer-only-write' },
    applied: { results: [] },
  })
})

test('doctor and bringup name a wrong strap', () => {
  expect(linkbench('doctor --demo sloc --fault wrong-strap')).toMatchObject({
    status: 3,
    error: { code: 'wrong-strap' },
  })
  expect(linkbench('bringup --demo sloc --fault wrong-strap --keep-powered')).toMatchObject({
    status: 3,
    cause: { code: 'wrong-strap' },
    recovery: [],
  })
})
