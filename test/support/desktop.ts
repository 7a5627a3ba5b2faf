import { once } from 'node:events'
import { resolve } from 'node:path'
import { _electron } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { userOf, watchConsole } from './browser'
import { electronBinary, ROOT_FLAGS } from './environment'
import { tempFolder } from './rig'

/** Opens the real Electron window, from the checkout. */
export async function launch(dataFolder = tempFolder(), ...args) {
  const env = { ...process.env, LINKBENCH_DATA: dataFolder }
  const app = await _electron.launch({
    executablePath: electronBinary(),
    args: [resolve('.'), ...ROOT_FLAGS, ...args],
    env,
  })
  const child = app.process()
  const exited = once(child, 'exit')
  const page = await app.firstWindow()
  const errors = watchConsole(page)
  onTestFinished(async () => {
    child.kill('SIGKILL')
    await exited
    expect(errors).toEqual([])
  })
  /** Runs in the main process, with Electron's modules in scope. */
  const inMain = (code) =>
    // A promise that nothing holds can be collected before the debugger has its value.
    app.evaluate(`globalThis.held = new Promise((next) => setTimeout(next)).then(() => {
      const { app, BrowserWindow, dialog, Menu, nativeTheme } = process.mainModule.require('electron')
      const [window] = BrowserWindow.getAllWindows()
      return eval(${JSON.stringify(code)})
    })`)
  await page.getByRole('navigation').waitFor()
  return { page, errors, inMain, exited, env, user: userOf(page) }
}
