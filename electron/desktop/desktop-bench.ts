// The bench as the desktop hosts it: dialogs, menu, theme, and an orderly quit.
import { PROJECT_EXTENSION, safeFileName } from '@shared/file-names'
import { app, dialog, Menu, nativeTheme, powerSaveBlocker } from 'electron'
import type { BrowserWindow, OpenDialogOptions } from 'electron'
import { Bench } from '../bench/bench'
import { BUILT, dataFolder } from '../bench/locations'
import type { Dialogs } from '../bench/platform'
import { EVENT_CHANNEL } from './channels'
import { buildMenu } from './menu'
import { printToPdf } from './print'

const QUIT_DEADLINE_MS = 30_000

function nativeDialogs(window: BrowserWindow): Dialogs {
  const choose = async (options: OpenDialogOptions): Promise<string | null> =>
    (await dialog.showOpenDialog(window, options)).filePaths[0] ?? null
  return {
    open: (filter) =>
      choose({
        properties: ['openFile'],
        filters: [filter, { name: 'All files', extensions: ['*'] }],
      }),
    async confirmReplace(names) {
      const question = {
        message: 'Replace these files?',
        detail: names.join('\n'),
        buttons: ['Replace', 'Cancel'],
        cancelId: 1,
      }
      return (await dialog.showMessageBox(window, { type: 'question', ...question })).response === 0
    },
    folder: () =>
      choose({ properties: ['openDirectory', 'createDirectory'], buttonLabel: 'Save here' }),
    save: async (defaultPath, filter) =>
      (await dialog.showSaveDialog(window, { defaultPath, filters: [filter] })).filePath || null,
  }
}

function sleepBlocker(): (isNeeded: boolean) => void {
  let id: number | undefined
  return (isNeeded) => {
    if (isNeeded) id ??= powerSaveBlocker.start('prevent-app-suspension')
    else if (id !== undefined) powerSaveBlocker.stop(id)
    if (!isNeeded) id = undefined
  }
}

/** False when the user would rather stay. */
async function settleUnsavedWork(bench: Bench, window: BrowserWindow): Promise<boolean> {
  const { document, project } = bench.state
  if (!document.isDirty) return true
  const buttons = ['Save', "Don't Save", 'Cancel']
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: `Save the changes to "${project.name}"?`,
    buttons,
    cancelId: 2,
  })
  if (response === 1) await bench.call('project.new')
  if (response !== 0) return response === 1

  const filter = { name: 'Linkbench project', extensions: [PROJECT_EXTENSION] }
  const path =
    document.path ??
    (await bench.call('dialog.save', {
      name: `${safeFileName(project.name)}.${PROJECT_EXTENSION}`,
      filter,
    }))
  const reply = path ? await bench.reply('project.save', { path }) : undefined
  if (reply && !reply.ok) dialog.showErrorBox('The project was not saved', reply.error.message)
  return reply?.ok ?? false
}

/** Jobs stop and the bridge closes first: node-hid can crash if the process ends under it. */
function quitInOrder(bench: Bench, window: BrowserWindow): void {
  let isClosing = false
  const shutDown = async (): Promise<void> => {
    setTimeout(() => app.exit(1), QUIT_DEADLINE_MS)
    await bench.context.userData.remember({
      window: { ...window.getNormalBounds(), isMaximized: window.isMaximized() },
    })
    await bench.close()
    window.destroy()
    app.quit()
  }
  window.on('close', (event) => {
    event.preventDefault()
    if (isClosing) return
    isClosing = true
    void settleUnsavedWork(bench, window).then((mayQuit) =>
      mayQuit ? shutDown() : void (isClosing = false),
    )
  })
  // Nobody is there to ask. Unsaved work is offered again at the next start.
  for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => void shutDown())
}

export async function startDesktopBench(window: BrowserWindow): Promise<Bench> {
  const bench = await Bench.start({
    dataFolder: dataFolder(),
    workerFile: BUILT.worker,
    dialogs: nativeDialogs(window),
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
  process.on('unhandledRejection', (reason) => userData.log(`unhandled: ${reason}`))
  window.webContents.on('render-process-gone', (_, { reason }) => {
    userData.log(`the page ended: ${reason}`)
    if (reason === 'crashed' || reason === 'oom') window.webContents.reload()
  })
  showMenu()
  quitInOrder(bench, window)
  return bench
}
