import { existsSync } from 'node:fs'
import { dirname, join } from 'node:path'
import type { Handlers } from '@shared/api/define'
import type { fileCalls } from '@shared/api/files'
import { saveInFolder } from '../../formats/io/output-files'
import { askAndSave, dialogsOf } from '../file-dialogs'
import type { Platform } from '../platform'
import type { Store } from '../store'

export function fileHandlers(platform: Platform, store: Store): Handlers<typeof fileCalls> {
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
