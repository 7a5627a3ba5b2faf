// Saves what Linkbench makes for others to use: exports, reports, charts and shared profiles.
import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import type { OutputFile, SavedFiles } from '@shared/api/files'
import { inputError, messageOf } from '@shared/base/errors'
import { isUntouchedExport } from '../checksum'
import { checkSameKind, keepCopy, kindOf, readExisting, textOf } from './replacing'
import { saveError, writeDraft, type Draft } from './save-file'
import { fileSystemReason } from './text-file'

/** Whether the file at `path` may hold a person's work. It refuses one of Linkbench's other files. */
async function needsCopy(path: string, file: OutputFile, content: Buffer): Promise<boolean> {
  const existing = await readExisting(path)
  if (!existing || existing.equals(content)) return false
  if (kindOf(existing)) checkSameKind(path, existing, kindOf(content)?.format)
  const text = textOf(existing)
  // A picture or a PDF is made afresh each time, and the dialog has asked about it.
  if (file.encoding === 'base64' && existing.subarray(0, 4).equals(content.subarray(0, 4)))
    return false
  return !isUntouchedExport(text)
}

/** Nothing is replaced until every file has been checked and written beside its place. */
export async function saveOutputs(outputs: [path: string, OutputFile][]): Promise<SavedFiles> {
  const saved: SavedFiles = { paths: [], copies: [] }
  const drafts: Draft[] = []
  try {
    const edited: string[] = []
    for (const [path, file] of outputs) {
      const content = Buffer.from(file.content, file.encoding)
      if (await needsCopy(path, file, content)) edited.push(path)
      drafts.push(await writeDraft(path, content, file.executable))
    }
    for (const path of edited) saved.copies.push({ of: path, path: await keepCopy(path, 'edited') })
    for (const [index, draft] of drafts.entries()) {
      await draft.commit()
      saved.paths.push(outputs[index][0])
    }
    return saved
  } catch (error) {
    await Promise.all(drafts.map((draft) => draft.discard()))
    if (saved.paths.length === 0) throw error
    const copies = saved.copies.map(({ path }) => ` Your edits are in ${path}.`).join('')
    throw inputError(
      'save-failed',
      `Only ${saved.paths.join(' and ')} was saved, so the files do not match: save them again.${copies} ${messageOf(error)}`,
    )
  }
}

export async function saveInFolder(folder: string, files: OutputFile[]): Promise<SavedFiles> {
  await mkdir(folder, { recursive: true }).catch((error) => {
    throw saveError(folder, fileSystemReason(error))
  })
  return saveOutputs(files.map((file) => [join(folder, file.name), file]))
}
