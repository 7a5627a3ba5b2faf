import { existsSync } from 'node:fs'
import { extname, join } from 'node:path'
import type { Handlers } from '@shared/api/define'
import type { fileCalls } from '@shared/api/files'
import { inputError } from '@shared/errors'
import { saveFile, saveFiles } from '../../formats/save-file'
import type { Context } from '../context'
import type { Dialogs } from '../platform'

export function fileHandlers({ platform }: Context): Handlers<typeof fileCalls> {
  const dialogs = (): Dialogs => {
    if (!platform.dialogs) throw inputError('no-dialogs', 'Only the desktop app has file dialogs.')
    return platform.dialogs
  }
  return {
    'dialog.open': ({ filter }) => dialogs().open(filter),
    'dialog.save': ({ name, filter }) => dialogs().save(name, filter),
    async 'dialog.saveFiles'({ files }) {
      if (files.length > 1) {
        const folder = await dialogs().folder()
        if (!folder) return null
        const taken = files.map(({ name }) => name).filter((name) => existsSync(join(folder, name)))
        return taken.length === 0 || (await dialogs().confirmReplace(taken))
          ? saveFiles(folder, files)
          : null
      }
      const extension = extname(files[0].name).slice(1)
      const path = await dialogs().save(files[0].name, {
        name: extension.toUpperCase(),
        extensions: [extension],
      })
      if (path) await saveFile(path, files[0])
      return path ? [path] : null
    },
    'files.write': ({ folder, files }) => saveFiles(folder, files),
    'files.suggestPath': ({ name }) => join(process.cwd(), name),
    'files.exists': ({ path }) => existsSync(path),
  }
}
