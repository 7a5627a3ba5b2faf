import { existsSync } from 'node:fs'
import { extname, join } from 'node:path'
import type { OutputFile, SavedFiles } from '@shared/api/files'
import { inputError } from '@shared/base/errors'
import { saveInFolder, saveOutputs } from '../formats/io/output-files'
import type { Dialogs, Platform } from './platform'

export function dialogsOf({ dialogs }: Platform): Dialogs {
  if (!dialogs) throw inputError('no-dialogs', 'Only the desktop app has file dialogs.')
  return dialogs
}

/** Asks where, and writes the files. Null when the user backs out. */
export async function askAndSave(
  dialogs: Dialogs,
  files: OutputFile[],
): Promise<SavedFiles | null> {
  if (files.length > 1) {
    const folder = await dialogs.folder()
    if (!folder) return null
    const taken = files.map(({ name }) => name).filter((name) => existsSync(join(folder, name)))
    return taken.length === 0 || (await dialogs.confirmReplace(taken))
      ? saveInFolder(folder, files)
      : null
  }
  const extension = extname(files[0].name).slice(1)
  const path = await dialogs.save(files[0].name, {
    name: extension.toUpperCase(),
    extensions: [extension],
  })
  return path ? saveOutputs([[path, files[0]]]) : null
}
