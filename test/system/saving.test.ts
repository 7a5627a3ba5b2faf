import { spawnSync } from 'node:child_process'
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { CLI } from '../support/cli'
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
  const { path, resave } = copyOfProject()
  const killer = join(tempFolder(), 'killer.cjs')
  writeFileSync(
    killer,
    `const fs = require('node:fs')
    const { open } = fs.promises
    fs.promises.open = async (...args) => Object.assign(await open(...args), {
      ${method}(content) { ${lastAct}; process.kill(process.pid, 'SIGKILL') },
    })`,
  )
  expect(spawnSync(process.execPath, ['-r', killer, ...resave]).signal).toBe('SIGKILL')
  expect(readFileSync(path, 'utf8')).toBe(readFileSync(ORIGINAL, 'utf8'))
})
