// The bench as the desktop hosts it: dialogs, menu, theme, and an orderly quit.
import { Menu, nativeTheme, powerSaveBlocker, type BrowserWindow } from 'electron'
import { Bench } from '../bench/bench'
import { BUILT, dataFolder } from '../bench/locations'
import { EVENT_CHANNEL } from './channels'
import { nativeDialogs } from './dialogs'
import { buildMenu } from './menu'
import { printToPdf } from './print'
import { quitInOrder } from './quit'

function sleepBlocker(): (isNeeded: boolean) => void {
  let id: number | undefined
  return (isNeeded) => {
    if (isNeeded) id ??= powerSaveBlocker.start('prevent-app-suspension')
    else if (id !== undefined) powerSaveBlocker.stop(id)
    if (!isNeeded) id = undefined
  }
}

export async function startDesktopBench(window: BrowserWindow): Promise<Bench> {
  const bench: Bench = await Bench.start({
    dataFolder: dataFolder(),
    workerFile: BUILT.worker,
    dialogs: nativeDialogs(window, {
      recall: () => userData.preferences.lastFolder,
      remember: (lastFolder) => void userData.remember({ lastFolder }),
    }),
    printToPdf,
    keepAwake: sleepBlocker(),
  })
  const { store, userData } = bench.context
  const showMenu = (): void => Menu.setApplicationMenu(buildMenu(bench))
  bench.subscribe((event) => {
    if (!window.isDestroyed()) window.webContents.send(EVENT_CHANNEL, event)
  })
  store.watch('theme', (theme) => (nativeTheme.themeSource = theme))
  store.watch('recentProjects', showMenu)
  store.watch('project', (project, before) => project.kit !== before.kit && showMenu())
  window.webContents.on('render-process-gone', (_, { reason }) => {
    userData.log(`the page ended: ${reason}`)
    if (reason === 'crashed' || reason === 'oom') window.webContents.reload()
  })
  showMenu()
  quitInOrder(bench, window)
  return bench
}
