import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { app, ipcMain, Menu } from 'electron'
import { dataFolder } from '../bench/locations'
import { projectIn } from '../system/launch'
import { CALL_CHANNEL } from './channels'
import { isFromOurPage, lockDownEarly, lockDownSession, serveUi } from './security'
import { openWindow } from './window'

const PAGE_HEAD_START_MS = 10

async function run(): Promise<void> {
  let firstProject = projectIn(process.argv, process.cwd())
  let openProject = (path: string): void => void (firstProject = path)
  app.on('open-file', (event, path) => {
    event.preventDefault()
    openProject(path)
  })

  await app.whenReady()
  lockDownSession()
  const pageIsServed = serveUi()
  const window = openWindow()
  // The bench loads while the page's process starts. Any sooner, and it would hold that up.
  const starting = pageIsServed
    .then(() => setTimeout(PAGE_HEAD_START_MS))
    .then(async () => (await import('./desktop-bench')).startDesktopBench(window))
  ipcMain.handle(CALL_CHANNEL, async (event, name, input) => {
    if (!isFromOurPage(event, window)) throw new Error('This page may not call Linkbench.')
    const bench = await starting
    // The page fetches the state before it listens for commands. Any other call comes after.
    if (name !== 'state.get') {
      openProject = (path) => bench.context.store.emit('ui.openProject', path)
      if (firstProject) openProject(firstProject)
      firstProject = undefined
    }
    return bench.reply(name, input)
  })

  app.on('second-instance', (_, words, folder) => {
    if (window.isMinimized()) window.restore()
    window.focus()
    const path = projectIn(words, folder)
    if (path) openProject(path)
  })
}

app.setPath('userData', join(dataFolder(), 'browser'))
if (app.requestSingleInstanceLock()) {
  Menu.setApplicationMenu(null)
  lockDownEarly()
  void run()
} else {
  app.quit()
}
