// However the real desktop app is ended in a power-up, the board is left safe.
import { writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { expect, test } from 'vitest'
import { CLI } from '../support/cli'
import { electronBinary, ROOT_FLAGS } from '../support/environment'
import { plugIn } from '../support/hidraw'
import { profileWith, railsOf, tempFolder } from '../support/rig'

/** Runs in the main process: it starts a power-up through the page, and acts on SIGUSR2. */
function driver(profile, onSignal) {
  const calls = `linkbench.call('connection.openBoard', ${JSON.stringify({ profile })})
    .then((opened) => (opened.ok ? linkbench.call('power.up') : opened))
    .then((reply) => reply.error?.code)`
  return `const { app, dialog, powerMonitor } = require('electron')
    dialog.showMessageBox = async (_, { detail }) => console.error(detail)
    app.once('browser-window-created', (_, window) => {
      window.webContents.once('did-finish-load', () => {
        window.webContents.executeJavaScript(${JSON.stringify(calls)}).then(console.error)
      })
      const event = { preventDefault: () => console.error('held up') }
      process.on('SIGUSR2', () => { ${onSignal} })
    })`
}

async function inPowerUp(onSignal = '', { isLaunched = false } = {}) {
  const profile = profileWith('sloc', 'cp2112')
  const parts = await plugIn(profile)
  parts.demo.setFaults(['no-cable'])
  const folder = tempFolder()
  const preload = join(folder, 'driver.cjs')
  writeFileSync(preload, driver(profile, onSignal))
  // The launcher finds this stand-in for Electron. As on Windows, a signal ends it at once.
  const electron = `#!${process.execPath}
    const child = require('node:child_process').spawn(${JSON.stringify(electronBinary())},
      ['-r', ${JSON.stringify(preload)}, ...process.argv.slice(2)], { stdio: [0, 1, 2, 'ipc'] })
    process.on('message', (message) => child.send(message))
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => child.kill('SIGKILL'))
    child.on('exit', (code) => process.exit(code ?? 1))`
  writeFileSync(join(folder, 'electron'), electron, { mode: 0o755 })
  const command = isLaunched
    ? [process.execPath, CLI]
    : [electronBinary(), '-r', preload, resolve('.'), ...ROOT_FLAGS]
  const app = parts.start(command, { LINKBENCH_DATA: folder, ELECTRON_OVERRIDE_DIST_PATH: folder })
  await expect.poll(() => parts.board.levels().RESET_N).toBe(1)
  return { ...parts, app }
}

test.each([
  ["Windows's log-off", "window.emit('query-session-end', event)"],
  ['a shutdown of Linux or macOS', "powerMonitor.emit('shutdown', event)"],
])('%s is held up until the board is off', async (_, emit) => {
  const { app, board } = await inPowerUp(emit)
  app.kill('SIGUSR2')
  expect([await app.status, railsOf(board), app.stderr().includes('held up')]).toEqual([
    0,
    [0, 0],
    true,
  ])
})

test('a closed terminal powers down', async () => {
  const { app, board } = await inPowerUp()
  app.kill('SIGHUP')
  expect([await app.status, railsOf(board)]).toEqual([0, [0, 0]])
})

test('an internal error powers down, and is shown afterwards', async () => {
  const { app, board } = await inPowerUp("throw new Error('planted')")
  app.kill('SIGUSR2')
  await expect.poll(app.stderr).toContain('planted')
  expect(railsOf(board)).toEqual([0, 0])
})

test('the app and a command cannot both have the bridge', async () => {
  const { run } = await inPowerUp()
  expect(await run('powerdown')).toMatchObject({ error: { code: 'bridge-in-use' } })
})

test('Ctrl-C in the console that started the app powers down, with no signal to the app', async () => {
  const { app, board } = await inPowerUp('', { isLaunched: true })
  app.kill('SIGINT')
  expect([await app.status, railsOf(board)]).toEqual([0, [0, 0]])
})
