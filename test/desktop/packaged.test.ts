import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses'
import { getConfig, validateConfiguration } from 'app-builder-lib/out/util/config/config'
import { DebugLogger } from 'builder-util'
import { chromium } from 'playwright-core'
import { expect, onTestFinished, test } from 'vitest'
import { userOf, watchConsole } from '../support/browser'
import { electronFolder, electronVersion, ROOT_FLAGS } from '../support/environment'
import { tempFolder } from '../support/rig'

const FUSE_OFF = '0'.charCodeAt(0)

test("the builder's configuration is valid for all three systems", async () => {
  const config = await getConfig(resolve('.'), 'electron-builder.yml', null)
  await validateConfiguration(config, new DebugLogger(false))
  expect([config.win.target, config.mac.target, config.linux.target]).toEqual([
    'nsis',
    [{ target: 'dmg', arch: ['x64', 'arm64'] }],
    ['AppImage', 'deb'],
  ])
  await expect(
    validateConfiguration({ ...config, nsis: { oneClik: true } }, new DebugLogger(false)),
  ).rejects.toThrow(/configuration.nsis/)
})

function packageInto(folder) {
  const overrides = [
    `-c.electronDist=${electronFolder()}`,
    `-c.electronVersion=${electronVersion()}`,
    `-c.directories.output=${folder}`,
  ]
  execFileSync('npx', ['electron-builder', '--linux', 'dir', ...overrides], { stdio: 'pipe' })
  return join(folder, 'linux-unpacked')
}

/** The fuses keep a Node debugger out, so the page is reached through Chromium's own port. */
async function start(binary) {
  const child = spawn(binary, ['--remote-debugging-port=0', ...ROOT_FLAGS], {
    cwd: tempFolder(),
    env: { ...process.env, LINKBENCH_DATA: tempFolder() },
  })
  const exited = once(child, 'exit')
  onTestFinished(async () => void (child.kill('SIGKILL') && (await exited)))
  let stderr = ''
  child.stderr.on('data', (text) => (stderr += text))
  await expect.poll(() => stderr).toMatch(/ws:\S+\n/)
  const [context] = (
    await chromium.connectOverCDP(/ws:\S+/.exec(stderr)[0], { noDefaults: true })
  ).contexts()
  return context.pages()[0] ?? context.waitForEvent('page')
}

test('it works in development, but the packaged app cannot find the HID binding', async () => {
  const app = packageInto(tempFolder())
  const binary = join(app, 'linkbench')
  expect(existsSync(join(app, 'resources/udev/70-linkbench.rules'))).toBe(true)
  expect(await getCurrentFuseWire(binary)).toMatchObject({
    [FuseV1Options.RunAsNode]: FUSE_OFF,
    [FuseV1Options.EnableNodeCliInspectArguments]: FUSE_OFF,
  })

  const page = await start(binary)
  const errors = watchConsole(page)
  const user = userOf(page)
  const call = async (name, input) =>
    (await page.evaluate((request) => window.linkbench.call(...request), [name, input])).value
  await user.go('Doctor')
  await user.see('The USB library loads')

  // Both kits, through their workers, to an export on disk.
  const steps = {
    sloc: ['Rate', ['Apply 36 Mb/s', 'Apply and confirm'], '64-QAM after the equalizer', 'tw3801'],
    serdes: ['Tune', ['Find the best setting', 'Tune on the board'], 'was kept', 'deserializer'],
  }
  for (const [kit, [screen, buttons, outcome, chip]] of Object.entries(steps)) {
    await user.go('Connect')
    await call('project.new')
    await user.startDemo(kit)
    await user.see('Bit error ratio')
    await user.go(screen)
    for (const name of buttons) await user.click(name)
    await user.see(outcome)
    await user.go('Export')
    await user.see('These settings are not signed off')
    const { files } = await call('export.preview', { chip, format: 'c' })
    const [source] = await call('files.write', { folder: tempFolder(), files })
    expect(readFileSync(source, 'utf8')).toContain('int linkbench_init(')
  }
  expect(errors).toEqual([])
})
