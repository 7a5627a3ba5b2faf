import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { udevRemedy } from '../../../electron/bridges/remedies'
import { findElectron } from '../../../electron/cli/electron-binary'
import { commandIn } from '../../../electron/system/launch'
import { tempFolder } from '../../support/rig'

test.each([
  ['', undefined],
  ['a.linkbench', undefined],
  ['--no-sandbox --ozone-platform=x11 file:///a.linkbench', undefined],
  ['--updated', undefined],
  ['signoff --project a.linkbench', 'signoff --project a.linkbench'],
  ['--no-sandbox -- test --force', 'test --force'],
  ['--no-sandbox --help', '--help'],
  ['--project=a.linkbench', '--project=a.linkbench'],
])('"%s" is the command %s', (words, command) => {
  expect(commandIn(words.split(' ').filter(Boolean))?.join(' ')).toBe(command)
})

test('a download of Electron is announced, and a failure gives its cause and what to do', () => {
  const root = tempFolder()
  const folder = join(root, 'node_modules/electron')
  mkdirSync(folder, { recursive: true })
  writeFileSync(join(folder, 'package.json'), '{ "version": "45.8.0" }')
  writeFileSync(
    join(folder, 'index.js'),
    "console.error('TypeError: fetch failed'); throw new Error('Electron failed to install')",
  )
  vi.stubEnv('ELECTRON_OVERRIDE_DIST_PATH', '')
  const write = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
  onTestFinished(() => void vi.unstubAllEnvs().restoreAllMocks())
  expect(findElectron(root)).toBe(undefined)
  expect(write.mock.calls.join('')).toMatch(
    /^Downloading Electron 45\.8\.0[^]*The download failed: TypeError: fetch failed\n[^]*ELECTRON_MIRROR[^]*ELECTRON_OVERRIDE_DIST_PATH/,
  )
})

test('nobody is asked to install udev rules that are there', () => {
  expect(udevRemedy('/usr/lib/udev/rules.d/70-linkbench.rules')).not.toContain('sudo')
  expect(udevRemedy('')).toContain('linkbench udev-rules | sudo tee /etc/udev/rules.d/')
})
