import { randomBytes } from 'node:crypto'
import { mkdir, open, realpath, rename, rm, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { OutputFile } from '@shared/api/files'
import { inputError } from '@shared/errors'
import { fileSystemReason } from './text-file'

function saveError(path: string): (error: unknown) => never {
  return (error) => {
    throw inputError(
      'save-failed',
      `${path} was not saved: ${fileSystemReason(error)}. Any earlier file is untouched.`,
    )
  }
}

function draftBeside(target: string): string {
  return `${target}.${randomBytes(4).toString('hex')}.tmp`
}

/**
 * Writes beside the target, syncs and renames, so the target is always whole. The usual library
 * for this makes one write call, and would rename a file that a full disk had cut short.
 */
export async function saveAtomically(
  path: string,
  content: string | Buffer,
  mode?: number,
): Promise<void> {
  const target = await realpath(path).catch(() => path)
  const existing = await stat(target).catch(() => undefined)
  const draft = draftBeside(target)
  try {
    const file = await open(draft, 'wx', mode ?? existing?.mode)
    try {
      await file.writeFile(content)
      await file.sync()
    } finally {
      await file.close()
    }
    await rename(draft, target)
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined)
    saveError(path)(error)
  }
}

export function saveFile(
  path: string,
  { content, encoding, executable }: OutputFile,
): Promise<void> {
  return saveAtomically(path, Buffer.from(content, encoding), executable ? 0o755 : undefined)
}

export async function saveFiles(folder: string, files: OutputFile[]): Promise<string[]> {
  await mkdir(folder, { recursive: true }).catch(saveError(folder))
  for (const file of files) await saveFile(join(folder, file.name), file)
  return files.map(({ name }) => join(folder, name))
}

/** For work that must not be done first and lost afterwards. */
export async function checkSavable(path: string): Promise<void> {
  const refuse = (reason: string): never => {
    throw inputError('save-failed', `${path} cannot be saved: ${reason}.`)
  }
  const target = await realpath(path).catch(() => path)
  if ((await stat(target).catch(() => undefined))?.isDirectory()) refuse('that is a folder')
  const draft = draftBeside(target)
  await writeFile(draft, '', { flag: 'wx' }).catch((error) => refuse(fileSystemReason(error)))
  await rm(draft)
}
