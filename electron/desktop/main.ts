import { join, resolve } from 'node:path'
import { app, ipcMain, Menu } from 'electron'
import { dataFolder } from '../bench/locations'
import { CALL_CHANNEL } from './channels'
import { isFromOurPage, lockDownEarly, lockDownSession } from './security'
import { openWindow } from './window'

function projectIn(words: string[], folder: string): string | undefined {
  const name = words.find((word) => word.endsWith('.linkbench'))
  return name && resolve(folder, name)
}

async function run(): Promise<void> {
  let firstProject = projectIn(process.argv, process.cwd())
  let openProject = (path: string): void => void (firstProject = path)
  app.on('open-file', (event, path) => {
    event.preventDefault()
    openProject(path)
  })

  await app.whenReady()
  lockDownSession()
  const window = openWindow()
  // Loaded after the window is asked for, so that the two start side by side.
  const starting = import('./desktop-bench').then(({ startDesktopBench }) =>
    startDesktopBench(window),
  )
  ipcMain.handle(CALL_CHANNEL, async (event, name, input) => {
    if (!isFromOurPage(event, window)) throw new Error('This page may not call Linkbench.')
    const bench = await starting
    // The page's first call shows that it is listening.
    if (firstProject) bench.context.store.emit('ui.openProject', firstProject)
    firstProject = undefined
    openProject = (path) => bench.context.store.emit('ui.openProject', path)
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
