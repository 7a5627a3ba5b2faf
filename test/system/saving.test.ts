import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { copyFileSync, readdirSync, readFileSync, watch } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readProject } from '../../electron/formats/project-file'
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

test('a save that is killed as it starts to write leaves a whole project', async () => {
  let interrupted = 0
  for (let attempt = 0; attempt < 40 && interrupted < 3; attempt++) {
    const { folder, path, resave } = copyOfProject()
    const child = spawn(process.execPath, resave)
    const watcher = watch(folder, () => child.kill('SIGKILL'))
    await once(child, 'exit')
    watcher.close()
    const { lengthM } = (await readProject(path)).sloc
    expect([500, 123]).toContain(lengthM)
    if (lengthM === 500) interrupted++
  }
  expect(interrupted).toBe(3)
})
