// Every way of quitting stops the jobs first, which powers down a board that is half up.
import { describeReplaced } from '@shared/api/project'
import { messageOf } from '@shared/base/errors'
import { PROJECT_EXTENSION, safeFileName } from '@shared/files/names'
import { app, dialog, powerMonitor, type BrowserWindow, type Event } from 'electron'
import type { Bench } from '../bench/bench'
import {
  onInternalError,
  onStopRequest,
  STOP_MESSAGE,
  surviveClosedOutput,
} from '../system/stop-requests'
import { askPageForLosses } from './page-losses'

const QUIT_DEADLINE_MS = 30_000

async function mayDiscard(window: BrowserWindow, detail: string): Promise<boolean> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: 'Discard the unsaved work?',
    detail,
    buttons: ['Discard', 'Cancel'],
    defaultId: 1,
    cancelId: 1,
  })
  return response === 0
}

/** False when the user would rather stay. */
async function settleUnsavedWork(bench: Bench, window: BrowserWindow): Promise<boolean> {
  const detail = (await askPageForLosses(window)).join('\n')
  const { document, project } = bench.state
  if (!document.isDirty) return detail === '' || mayDiscard(window, detail)
  const buttons = ['Save', "Don't Save", 'Cancel']
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: `Save the changes to "${project.name}"?`,
    detail,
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
  if (!path) return false
  try {
    const { copies } = await bench.call('project.save', { path })
    for (const copy of copies)
      await dialog.showMessageBox(window, { type: 'info', message: describeReplaced(copy) })
    return true
  } catch (error) {
    dialog.showErrorBox('The project was not saved', messageOf(error))
    return false
  }
}

/** The bridge closes before the end, too: node-hid can crash if the process ends under it. */
export function quitInOrder(bench: Bench, window: BrowserWindow): void {
  const { userData, jobs } = bench.context
  let isAsking = false
  let isQuitting = false
  const shutDown = async (): Promise<void> => {
    if (isQuitting) return
    isQuitting = true
    setTimeout(() => app.exit(1), QUIT_DEADLINE_MS)
    const bounds = { ...window.getNormalBounds(), isMaximized: window.isMaximized() }
    await Promise.all([bench.close(), userData.remember({ window: bounds })])
    window.destroy()
    app.quit()
  }
  window.on('close', (event) => {
    event.preventDefault()
    if (isAsking || isQuitting) return
    isAsking = true
    void settleUnsavedWork(bench, window)
      .then((mayQuit) => (mayQuit ? shutDown() : undefined))
      .finally(() => (isAsking = false))
  })

  // In these, nobody is there to ask. Unsaved work is offered again at the next start.
  const holdUpLogOff = (event?: Event): void => {
    event?.preventDefault()
    void shutDown()
  }
  window.on('query-session-end', holdUpLogOff)
  window.on('session-end', () => void shutDown())
  powerMonitor.on('shutdown', holdUpLogOff)
  onStopRequest(shutDown)
  process.on('message', (message) => message === STOP_MESSAGE && void shutDown())

  surviveClosedOutput()
  // Electron's own error box would hold a power-up half done for as long as it is open.
  onInternalError((error) => {
    userData.log(`internal: ${error instanceof Error ? error.stack : error}`)
    void jobs.abandon().then(() => {
      if (isQuitting) return
      const message = 'Linkbench met an error of its own, and stopped what it was doing.'
      return dialog.showMessageBox(window, { type: 'error', message, detail: messageOf(error) })
    })
  })
}
