import { dirname, join } from 'node:path'
import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron'
import type { Dialogs } from '../bench/platform'

/** Electron starts every dialog in Downloads unless it is given a folder. */
export interface FolderMemory {
  recall(): string | undefined
  remember(folder: string): void
}

export function nativeDialogs(window: BrowserWindow, folders: FolderMemory): Dialogs {
  const choose = async (options: OpenDialogOptions): Promise<string | null> => {
    const defaultPath = folders.recall()
    return (await dialog.showOpenDialog(window, { ...options, defaultPath })).filePaths[0] ?? null
  }
  const rememberingFolderOf = (file: string | null): string | null => {
    if (file) folders.remember(dirname(file))
    return file
  }
  return {
    async open(filter) {
      const filters = [filter, { name: 'All files', extensions: ['*'] }]
      return rememberingFolderOf(await choose({ properties: ['openFile'], filters }))
    },
    async save(name, filter) {
      const defaultPath = join(folders.recall() ?? '', name)
      const { filePath } = await dialog.showSaveDialog(window, { defaultPath, filters: [filter] })
      return rememberingFolderOf(filePath || null)
    },
    async folder() {
      const folder = await choose({
        properties: ['openDirectory', 'createDirectory'],
        buttonLabel: 'Save here',
      })
      if (folder) folders.remember(folder)
      return folder
    },
    async confirmReplace(names) {
      const question = {
        message: 'Replace these files?',
        detail: `${names.join('\n')}\n\nOne that you have edited is kept as a copy.`,
        buttons: ['Replace', 'Cancel'],
        cancelId: 1,
      }
      return (await dialog.showMessageBox(window, { type: 'question', ...question })).response === 0
    },
  }
}
