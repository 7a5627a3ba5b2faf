import { existsSync } from 'node:fs'
import { dirname, extname, join } from 'node:path'
import type { Handlers } from '@shared/api'
import type { OutputFile, SavedFiles } from '@shared/api/files'
import { inputError } from '@shared/base/errors'
import { saveInFolder, saveOutputs } from '../formats/io/output-files'
import type { Basics } from './basics'
import type { Dialogs, Platform } from './platform'

function dialogsOf({ dialogs }: Platform): Dialogs {
  if (!dialogs) throw inputError('no-dialogs', 'Only the desktop app has file dialogs.')
  return dialogs
}

/** Asks where, and writes the files. Null when the user backs out. */
async function askAndSave(dialogs: Dialogs, files: OutputFile[]): Promise<SavedFiles | null> {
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

export function fileHandlers({ platform, store }: Basics): Handlers<'dialog' | 'files'> {
  return {
    'dialog.open': ({ filter }) => dialogsOf(platform).open(filter),
    'dialog.save': ({ name, filter }) => dialogsOf(platform).save(name, filter),
    'dialog.saveFiles': async ({ files }) =>
      (await askAndSave(dialogsOf(platform), files))?.paths ?? null,
    'files.write': async ({ folder, files }) => (await saveInFolder(folder, files)).paths,
    'dialog.export': ({ files }) => askAndSave(dialogsOf(platform), files),
    'files.export': ({ folder, files }) => saveInFolder(folder, files),
    'files.suggestPath': ({ name }) => {
      const [recent] = store.state.recentProjects
      return join(recent ? dirname(recent) : process.cwd(), name)
    },
    'files.exists': ({ path }) => existsSync(path),
  }
}
