import { execFileSync, spawnSync } from 'node:child_process'
import {
  chmodSync,
  copyFileSync,
  lstatSync,
  readdirSync,
  readFileSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CLI, linkbench } from '../support/cli'
import { tempFolder } from '../support/rig'

const ORIGINAL = 'test/electron/formats/fixtures/version-1.linkbench'

function copyOfProject() {
  const folder = tempFolder()
  const path = join(folder, 'a.linkbench')
  copyFileSync(ORIGINAL, path)
  return {
    folder,
    path,
    resave: [CLI, 'rate', '--project', path, '--length', '123', '--save', path, '--json'],
  }
}

test('a disk that fills up in the middle of a save leaves the old project whole', () => {
  const { folder, path, resave } = copyOfProject()
  // A file size limit cuts a write short just as a full disk does.
  const { status, stdout } = spawnSync(
    'sh',
    ['-c', 'trap "" XFSZ; ulimit -f 2; exec "$@"', 'sh', process.execPath, ...resave],
    { encoding: 'utf8' },
  )
  expect([status, JSON.parse(stdout).error.code]).toEqual([2, 'save-failed'])
  expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual([
    readFileSync(ORIGINAL, 'utf8'),
    ['a.linkbench'],
  ])
})

test.each([
  ['half written', 'writeFile', 'fs.writeSync(this.fd, content.slice(0, content.length >> 1))'],
  ['written and not yet renamed', 'sync', ''],
])('a save that is killed when %s leaves the old project whole', (_, method, lastAct) => {
  const { folder, path, resave } = copyOfProject()
  const killer = join(tempFolder(), 'killer.cjs')
  writeFileSync(
    killer,
    `const fs = require('node:fs')
    const { open } = fs.promises
    fs.promises.open = async (...args) => Object.assign(await open(...args), {
      ${method}(content) { if (content === '') return; ${lastAct}; process.kill(process.pid, 'SIGKILL') },
    })`,
  )
  expect(spawnSync(process.execPath, ['-r', killer, ...resave]).signal).toBe('SIGKILL')
  expect(readFileSync(path, 'utf8')).toBe(readFileSync(ORIGINAL, 'utf8'))
  // The next save clears the draft away.
  expect(readdirSync(folder)).toHaveLength(2)
  expect([spawnSync(process.execPath, resave).status, readdirSync(folder)]).toEqual([
    0,
    ['a.linkbench'],
  ])
})

test('a save keeps the mode, whatever the umask', () => {
  const { path, resave } = copyOfProject()
  chmodSync(path, 0o664)
  execFileSync('sh', ['-c', 'umask 077; exec "$@"', 'sh', process.execPath, ...resave])
  expect(lstatSync(path).mode & 0o777).toBe(0o664)
})

test('a link to a file that is not there yet is followed, and stays a link', () => {
  const folder = tempFolder()
  const link = join(folder, 'link')
  symlinkSync('real.linkbench', link)
  expect(linkbench('rate --demo sloc --save', link).status).toBe(0)
  expect([lstatSync(link).isSymbolicLink(), readdirSync(folder)]).toEqual([
    true,
    ['link', 'real.linkbench'],
  ])
})

test('a pipe is not replaced by a file', () => {
  const pipe = join(tempFolder(), 'pipe')
  execFileSync('mkfifo', [pipe])
  expect(linkbench('test --demo sloc --junit', pipe).error.message).toContain('a pipe or a device')
  expect(lstatSync(pipe).isFIFO()).toBe(true)
})
