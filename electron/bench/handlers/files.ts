import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Handlers } from '@shared/api/define'
import type { fileCalls } from '@shared/api/files'
import { checkSavable, saveFiles } from '../../formats/save-file'
import { askAndSave, dialogsOf } from '../file-dialogs'
import type { Platform } from '../platform'

export function fileHandlers(platform: Platform): Handlers<typeof fileCalls> {
  return {
    'dialog.open': ({ filter }) => dialogsOf(platform).open(filter),
    'dialog.save': ({ name, filter }) => dialogsOf(platform).save(name, filter),
    'dialog.saveFiles': ({ files }) => askAndSave(dialogsOf(platform), files),
    'files.write': ({ folder, files }) => saveFiles(folder, files),
    'files.suggestPath': ({ name }) => join(process.cwd(), name),
    'files.checkSavable': ({ path }) => checkSavable(path),
    'files.exists': ({ path }) => existsSync(path),
  }
}
